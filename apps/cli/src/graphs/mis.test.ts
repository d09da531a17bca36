import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

const FILES = {
  ...SITE,
  'line.csv': 'id,x,y,weight,range\na,0,0,1,12\nb,10,0,3,10\nc,20,0,1,12\n',
  path: 'p edge 3 2\ne 1 2\ne 2 3\nn 2 2.5\n',
};
const answer = async (...args: string[]) =>
  JSON.parse((await workspace(FILES).run('mis', ...args, '--json')).stdout);

test("takes a DIMACS graph's weights, and draws the set", async () => {
  const { run, folder } = workspace(FILES);
  const { stdout } = await run('mis', 'path', '--svg', 'path.svg');
  expect(stdout).toMatch(/Independent set +1 of 3: 2\nWeight +2.5, optimal/);
  expect(readFileSync(join(folder, 'path.svg'), 'utf8')).toContain('1 of 3 nodes, weight 2.5');
});

test('a link heard one way only keeps no node out', async () => {
  expect(await answer('nodes.csv', 'links.csv')).toMatchObject({ weight: 3, upperBound: 3 });
});

test.each(['default', 'smallest-radius', 'shifting'])(
  '%s finds the set and the cover',
  async (name) => {
    const set = await answer('line.csv', '--algorithm', name);
    expect(set).toMatchObject({ nodes: ['b'], weight: 3 });
    expect(set.upperBound).toBeGreaterThanOrEqual(3);
    const cover = await answer('line.csv', '--algorithm', name, '--vertex-cover');
    expect(cover).toMatchObject({ nodes: ['a', 'c'], weight: 2 });
    expect(cover.lowerBound).toBeLessThanOrEqual(2);
  },
);

test('luby reports its rounds and a bound', async () => {
  const { nodes, rounds, upperBound } = await answer('line.csv', '--algorithm', 'luby');
  expect([['a', 'c'], ['b']]).toContainEqual(nodes);
  expect([rounds > 1, upperBound]).toEqual([true, 3]);
});

test('shifting refuses a graph without geometry', async () => {
  const { status, stderr } = await workspace(FILES).run('mis', 'path', '--algorithm', 'shifting');
  expect([status, stderr]).toEqual([2, expect.stringContaining('needs positions and ranges')]);
});
