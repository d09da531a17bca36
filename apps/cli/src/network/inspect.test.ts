import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test('--json counts nodes, directed links and positions', async () => {
  const { status, stdout, stderr } = await workspace(SITE).run(
    'inspect',
    'links.csv',
    'nodes.csv',
    '--json',
  );
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toEqual({
    ...{ nodes: 4, links: 5, placed: 3, neighborPairs: 2 },
    ...{ components: 2, largestComponent: 3, isolated: ['far'], pathLoss: null },
  });
});

test('ranges give links, both bounds included', async () => {
  const { stdout } = await workspace(SITE).run(
    'inspect',
    'nodes.csv',
    '--range',
    '10',
    '--interference-range',
    '20',
  );
  expect(stdout).toMatch(/^Links +6,.*\nNeighbor pairs +2,/m);
});

test('no usable link is only a warning', async () => {
  const { status, stderr } = await workspace(SITE).run('inspect', 'nodes.csv');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^motewise: warning: nodes.csv: no usable link: .*--range/);
});
