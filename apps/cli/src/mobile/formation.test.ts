import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const FILES = { 'r.csv': 'id,x,y\n007,0,0\n<b>,6,8\nc,12,0\n' };

test('gather brings the robots to one point, and animates them', async () => {
  const { run, folder } = workspace(FILES);
  const { stdout } = await run(
    'formation',
    'gather',
    'r.csv',
    '--range',
    '10',
    '--json',
    '--svg',
    'g.svg',
  );
  const { rounds, positions } = JSON.parse(stdout);
  expect([rounds > 0, positions['007'], positions['<b>']]).toEqual([
    true,
    positions.c,
    positions.c,
  ]);
  expect(readFileSync(join(folder, 'g.svg'), 'utf8')).toMatch(/&#60;b&#62;<\/title><animate /);
});

test('chain leaves its ends where they are', async () => {
  const { stdout } = await workspace(FILES).run('formation', 'chain', 'r.csv', '--range', '10');
  expect(stdout).toContain('1 relays, 12 m long between ends 12 m apart');
});

test.each([
  ['--range 9', 2, 'r.csv: robot "<b>": is not connected to robot "007"'],
  ['--range 10 --max-rounds 0', 1, 'short of the goal'],
])('gather %s exits %i', async (flags, code, message) => {
  const { status, stdout, stderr } = await workspace(FILES).run(
    'formation',
    'gather',
    'r.csv',
    ...flags.split(' '),
  );
  expect([status, stdout + stderr]).toEqual([code, expect.stringContaining(message)]);
});
