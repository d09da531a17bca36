import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test('writes the page, and gives the findings as JSON', async () => {
  const { run, folder } = workspace(SITE);
  const { status, stdout } = await run('report', 'nodes.csv', 'links.csv', '--sink', 's', '--json');
  const { findings, ...summary } = JSON.parse(stdout);
  expect([status, summary]).toMatchObject([0, { page: 'report.html', nodes: 4, connected: 3 }]);
  expect(findings[0]).toMatchObject({ kind: 'cut-off', rows: [{ nodes: ['far'] }] });
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain(findings[0].headline);
});

test('a forgotten page name does not cost an input', async () => {
  const { status, stderr } = await workspace(SITE).run('report', '--out', 'nodes.csv', 'links.csv');
  expect([status, stderr]).toEqual([2, 'motewise: --out: must end in .html\n']);
});

test('--period adds the forecast of each node', async () => {
  const flags = '--sink s --period 1min --json'.split(' ');
  const { stdout } = await workspace(SITE).run('report', 'links.csv', ...flags);
  expect(JSON.parse(stdout).forecasts).toMatchObject([
    { id: 'a', lifetimeYears: expect.any(Number) },
    { id: 'b' },
  ]);
});

test("shows a running site's forecasts beside what its nodes report", async () => {
  const nodes = [{ id: 'a', reported: { dutyCycle: 0.003 } }, { id: 'b' }];
  const { run, save } = workspace({ ...SITE, 'nodes.json': JSON.stringify(nodes) });
  const plan = await run(...'plan links.csv --sink s --period 1h --json'.split(' '));
  save('plan.json', plan.stdout);
  const report = (reported) =>
    run(...`report links.csv --sink s --json --plan plan.json --reported ${reported}`.split(' '));
  const { dutyCycle } = JSON.parse(plan.stdout).nodes.find(({ id }) => id === 'a');
  const [a, b] = JSON.parse((await report('nodes.json')).stdout).forecasts;
  expect(a).toMatchObject({ id: 'a', dutyCycle, reportedDutyCycle: 0.003 });
  expect(b.reportedDutyCycle).toBeUndefined();
  expect((await report('plan.json')).stderr).toContain('plan.json: must be the list of nodes');
});
