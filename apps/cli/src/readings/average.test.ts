import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test("compares both algorithms on the paper's network, and draws them", async () => {
  const { run, folder } = workspace();
  const { stdout } = await run('average', '--runs', '2', '--json', '--svg', 'a.svg');
  const { points } = JSON.parse(stdout);
  const offAt4900 = (name) => points[name].find(({ step }) => step === 4900).inaccurateShare;
  expect([offAt4900('limosense'), offAt4900('push-sum')]).toEqual([0, 1]);
  expect(readFileSync(join(folder, 'a.svg'), 'utf8')).toMatch(/true average[^]*Mean square error/);
});

test('runs on a network of your own, and warns that it is split', async () => {
  const { status, stdout, stderr } = await workspace(SITE).run(
    'average',
    'links.csv',
    '--steps',
    '77',
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('has 2 parts')]);
  expect(stdout).toMatch(/^ *77 /m);
});
