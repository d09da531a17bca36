import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needDataset } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test('--json prints the plan alone, and --svg draws it', async () => {
  const { run, folder } = workspace(SITE);
  const flags = '--sink s --fixed-power --seed 3 --json --svg plan.svg'.split(' ');
  const { status, stdout } = await run('plan', 'nodes.csv', 'links.csv', ...flags);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    formatVersion: 1,
    sink: 's',
    nodes: [
      { id: 's', parent: null },
      { id: 'a', parent: 's' },
      { id: 'b', parent: 'a' },
    ],
    unreachable: ['far'],
  });
  expect(readFileSync(join(folder, 'plan.svg'), 'utf8')).toMatch(
    /^<svg[^]*Routing tree[^]*Schedule/,
  );
});

test('unreachable nodes are listed, not fatal', async () => {
  const { status, stdout } = await workspace(SITE).run(
    'plan',
    'nodes.csv',
    '--sink',
    's',
    '--range',
    '10',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Unreachable +far$/m);
});

test('--weak-link serves a node that has no neighbor', async () => {
  const { run } = workspace({ 'links.csv': 'src,dst,pdr\ns,a,1\na,s,1\na,b,0.9\nb,a,0.4\n' });
  const { stdout } = await run('plan', 'links.csv', '--sink', 's', '--weak-link', '0.4', '--json');
  expect(JSON.parse(stdout).nodes).toContainEqual(
    expect.objectContaining({ id: 'b', parent: 'a' }),
  );
});

test.each([
  ['S', 'did you mean "s"?'],
  ['0', 'the ids are "s", "a", "b", "far"'],
])('the unknown sink %s gets the files that were read and a hint', async (sink, hint) => {
  expect(await workspace(SITE).run('plan', 'nodes.csv', 'links.csv', '--sink', sink)).toEqual({
    status: 2,
    stdout: '',
    stderr: `motewise: nodes.csv, links.csv: unknown sink "${sink}"; ${hint}\n`,
  });
});

test.each([
  ['a,b,0.25\nb,a,0.125', 'the best one way is 0.25'],
  ['a,b,1', 'give each link a row for each direction'],
])('links that no node can use are bad input: %j', async (rows, cause) => {
  const { run } = workspace({ 'weak.csv': `src,dst,pdr\n${rows}` });
  const { status, stderr } = await run('plan', 'weak.csv', '--sink', 'a');
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^motewise: weak.csv: no usable link: .*${cause}\n$`));
});

test('the trace grenoble_8 is refused by name', async (context) => {
  const trace = needDataset(context, 'k7/grenoble_8.k7.gz');
  const { status, stderr } = await workspace().run('plan', trace, '--sink', '0');
  expect(status).toBe(2);
  expect(stderr).toContain(`${trace}: no usable link`);
});
