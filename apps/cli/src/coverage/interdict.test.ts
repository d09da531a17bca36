import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

const FILES = {
  ...SITE,
  'walk.json': JSON.stringify({ evaders: [{ target: 's' }], costs: { a: 2 } }),
  'routes.json': JSON.stringify([{ route: ['x', '<y>', 't'] }, { route: ['z', '<y>', 't'] }]),
  'bad.json': JSON.stringify([{ start: 'x', target: 't', moves: { x: { t: 0.9 } } }]),
  'travelers.json': JSON.stringify([
    { kind: 'innocent', bridges: ['north', 'south'] },
    { kind: 'evader', bridges: ['north'] },
  ]),
};

test('spends a budget on a network, whatever the order of the files', async () => {
  const { stdout } = await workspace(FILES).run(
    'interdict',
    'nodes.csv',
    'walk.json',
    'links.csv',
    '--budget',
    '1',
    '--json',
  );
  expect(JSON.parse(stdout)).toMatchObject({ nodes: ['b'], captured: 0.5, optimal: true });
});

test('captures all on edges, and draws it without a network', async () => {
  const { run, folder } = workspace(FILES);
  expect((await run('interdict', 'routes.json', '--edges', '--svg', 'i.svg')).stdout).toMatch(
    /Sensors +<y> → t\nCost +1; optimal/,
  );
  expect(readFileSync(join(folder, 'i.svg'), 'utf8')).toContain('&#60;y&#62;');
});

test('evaluates given sensors, and names one that is unknown', async () => {
  const { run } = workspace(FILES);
  expect((await run('interdict', 'routes.json', '--at', 'x')).stdout).toContain('1 of 2 (50.0%)');
  expect((await run('interdict', 'routes.json', '--at', 'q')).stderr).toContain('"q" is not');
});

test('names the row that is not stochastic', async () => {
  const { status, stderr } = await workspace(FILES).run('interdict', 'bad.json');
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('bad.json: evader 1: moves from "x": is not stochastic'),
  ]);
});

test('opens the bridge that only the innocent uses', async () => {
  const { stdout } = await workspace(FILES).run('open-bridges', 'travelers.json', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ open: ['south'], error: 0, optimal: true });
});
