import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

test('measures all nine protocols beside their bounds', async () => {
  const { stdout } = await workspace().run('patrol', '--devices-per-side', '3', '--range', '4');
  expect(stdout).toMatch(/^surveillance-strip +3 \(3\) +2 \(3\) +12 \(12\)/m);
  expect(stdout.match(/^\S+ +\d+ \(/gm)).toHaveLength(9);
});

test('animates one', async () => {
  const { run, folder } = workspace();
  const { stdout } = await run(
    'patrol',
    '--algorithm',
    'line-sweeping',
    '--json',
    '--svg',
    'p.svg',
  );
  expect(JSON.parse(stdout).protocols['line-sweeping'].measured).toMatchObject({
    gatheringPeriod: 5,
    distance: 8,
  });
  expect(readFileSync(join(folder, 'p.svg'), 'utf8')).toMatch(/device 4<\/title><animate /);
});
