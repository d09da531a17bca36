import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

const FILES = {
  ...SITE,
  'line.csv': 'id,x,y\n__proto__,0,0\n007,10,0\n7,20,0\nd,30,0\n',
  ring: 'c a five-cycle\np edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n',
};
const color = (...args: string[]) => workspace(FILES).run('color', ...args);

test('colors a DIMACS graph, proves the count and draws it', async () => {
  const { run, folder } = workspace(FILES);
  const { stdout, stderr } = await run('color', 'ring', '--svg', 'ring.svg');
  expect(stdout).toMatch(/DIMACS, 5 nodes, 5 edges\nColors +3, optimal/);
  expect(stderr).toBe('');
  expect(readFileSync(join(folder, 'ring.svg'), 'utf8')).toContain('Nodes: 5, colors: 3');
});

test.each(['default', 'smallest-last', 'dsatur', 'strip', 'sinr-uniform', 'sinr-power-control'])(
  '%s gives nodes two hops apart different slots',
  async (algorithm) => {
    const { stdout } = await color('line.csv', '--range', '10', '--algorithm', algorithm, '--json');
    const { colors, count, lowerBound } = JSON.parse(stdout);
    const slots = ['__proto__', '007', '7', 'd'].map((id) => colors[id]);
    expect([slots.slice(0, 3), slots.slice(1)].map((three) => new Set(three).size)).toEqual([3, 3]);
    expect([count, lowerBound]).toEqual([Math.max(...slots) + 1, 3]);
  },
);

test('--model chooses the graph', async () => {
  const { stdout } = await color('line.csv', '--range', '10', '--model', 'neighbors', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ model: 'neighbors', count: 2, optimal: true });
});

test.each([
  [['line.csv'], 'line.csv: has no links: add a link table, or --range'],
  [['ring', '--algorithm', 'strip'], 'ring: --algorithm strip needs positions and ranges'],
  [['nodes.csv', 'links.csv', '--model', 'disk'], '--model disk needs positions and --range'],
  [['nodes.csv', 'links.csv', '--algorithm', 'sinr-uniform'], 'node "far": has no position'],
])('refuses %j', async (args, message) => {
  const { status, stdout, stderr } = await color(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
