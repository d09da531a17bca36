import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test('plans, simulates and draws the discovery of a chain', async () => {
  const { run, folder } = workspace(SITE);
  const { status, stdout } = await run('discovery', 'nodes.csv', 'links.csv', '--svg', 'a.svg');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Promised +36 steps at most\nLower bound +36 steps, so the schedule is optimal/,
  );
  expect(readFileSync(join(folder, 'a.svg'), 'utf8')).toContain('met: 2 of 2');
});

test('--json has the schedule, with the widths taken in turn', async () => {
  const options = ['--algorithm', 'prime', '--beam-width', '90,180', '--json'];
  const { stdout } = await workspace(SITE).run('discovery', 'nodes.csv', 'links.csv', ...options);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ pairs: 2, missed: [], stepBound: 4 * 5 * 7, lowerBound: 8 });
  expect(result.antennas.map(({ sectors }) => sectors)).toEqual([4, 2, 4, 2]);
  expect(result.steps).toBeLessThanOrEqual(result.stepBound);
});

test.each([
  [['nodes.csv'], 'no usable link'],
  [['links.csv', '--beam-width', '60,wide'], '--beam-width: must be a finite number'],
])('refuses %j', async (options, message) => {
  const { status, stderr } = await workspace(SITE).run('discovery', ...options);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
