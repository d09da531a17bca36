import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const rows = Array.from({ length: 200 }, (_, at) => [at & 1, (at >> 1) & 1, (at ^ (at >> 1)) & 1]);
const FILES = { 'r.csv': `a,b,xor\n${rows.join('\n')}\n` };

test('keeps two of three sensors of which one is a parity', async () => {
  const { run, folder } = workspace(FILES);
  const { stdout } = await run('select-sensors', 'r.csv', '--json', '--svg', 's.svg');
  expect(JSON.parse(stdout)).toMatchObject({
    sensors: ['a', 'b'],
    entropyBits: 2,
    optimal: true,
    redundant: [{ sensor: 'xor', explainedBy: ['a', 'b'] }],
  });
  expect(readFileSync(join(folder, 's.svg'), 'utf8')).toContain('Joint entropy');
});

test('asks for the size of a random selection', async () => {
  const { status, stderr } = await workspace(FILES).run(
    'select-sensors',
    'r.csv',
    '--algorithm',
    'random',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('needs --count')]);
});
