import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

const TABLE = { 'cap.txt': '2 2\n9 11.\n9 3.\n1\n1 4\n1\n1 5\n' };

test('solves an OR-Library file, with facilities numbered from 1', async () => {
  const { run, folder } = workspace(TABLE);
  const { status, stdout, stderr } = await run('facility', 'cap.txt', '--json', '--svg', 'a.svg');
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject({
    open: ['2'],
    cost: 12,
    lowerBound: 12,
    optimal: true,
  });
  expect(readFileSync(join(folder, 'a.svg'), 'utf8')).toContain('Open: 1 of 2 facilities');
});

test('places a sink over measured links, and names the node that none can serve', async () => {
  const { run, folder } = workspace(SITE);
  const { stdout, stderr } = await run(
    'facility',
    'nodes.csv',
    'links.csv',
    '--sinks',
    '1',
    '--svg',
    'a.svg',
  );
  expect(stdout).toMatch(/0.667 transmissions on average\nSinks +1: a\nCost +2, optimal/);
  expect(stderr).toBe('motewise: warning: left out for lack of a neighbor: far\n');
  expect(readFileSync(join(folder, 'a.svg'), 'utf8')).toContain('Sinks: 1, nodes: 4');
});

test.each(['exact', 'mettu-plaxton', 'distributed-3', 'distributed-5'])(
  '%s works on bare positions',
  async (algorithm) => {
    const options = ['--opening-cost', '40', '--algorithm', algorithm, '--json'];
    const { stdout } = await workspace(SITE).run('facility', 'nodes.csv', ...options);
    expect(JSON.parse(stdout)).toMatchObject({
      metric: 'meters',
      unreachable: ['far'],
      open: ['a'],
      cost: 60,
    });
  },
);

test.each([
  [['cap.txt', '--algorithm', 'distributed-3'], 'need a network, not a table'],
  [['cap.txt', '--sinks', '3'], 'cannot open 3, as there are only 2'],
  [['nodes.csv', '--range', '1'], 'no usable link'],
  [['links.csv', '--metric', 'meters'], 'no node has a position'],
])('refuses %j', async (options, message) => {
  const { status, stderr } = await workspace({ ...SITE, ...TABLE }).run('facility', ...options);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
