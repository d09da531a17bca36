import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const rows = Array.from({ length: 200 }, (_, at) => [
  at,
  20 + at / 10,
  20.1 + at / 10,
  at % 7 ? 19.9 + at / 10 : '',
  20,
]);
const FILES = { 'r.csv': `time,a,b,__proto__,<stuck>\n${rows.join('\n')}\n` };

test('follows the sound sensors, warns of the stuck one, and draws it', async () => {
  const { run, folder } = workspace(FILES);
  const { stdout, stderr } = await run('fuse', 'r.csv', '--json', '--svg', 'f.svg');
  const { values, sensors } = JSON.parse(stdout);
  expect(values[199]).toBeCloseTo(39.9, 1);
  expect(sensors['<stuck>'].reputation).toBeLessThan(0.05);
  expect(Object.keys(sensors)).toContain('__proto__');
  expect(stderr).toContain('never changes: "<stuck>"');
  expect(readFileSync(join(folder, 'f.svg'), 'utf8')).toMatch(/&#60;stuck&#62;[^]*Reputations/);
});

test('learns from a late truth', async () => {
  const { stdout } = await workspace(FILES).run('fuse', 'r.csv', '--truth', 'a', '--delay', '5');
  expect(stdout).toMatch(/^Input +3 sensors, 200 rounds\nLast value +39\.9/);
});

test('names an unknown sensor', async () => {
  const { status, stderr } = await workspace(FILES).run('fuse', 'r.csv', '--sensors', 'a,z');
  expect([status, stderr]).toEqual([2, expect.stringContaining('r.csv: unknown sensor "z"')]);
});
