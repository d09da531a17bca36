import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

const PLAN = ['plan', 'nodes.csv', 'links.csv', '--sink', 's'];
const BOARD = { radioMa: 20, sleepUa: 10, wakeUc: 2, selfDischargePerYear: 0 };

test('a period gives a plan of format 2, which verify passes and --svg draws', async () => {
  const { run, save, folder } = workspace({ ...SITE, 'board.json': JSON.stringify(BOARD) });
  const flags = '--period 1min --deadline 30 --battery-mah 220 --payload-bytes 50 --fixed-power';
  const { stdout } = await run(...PLAN, ...flags.split(' '), '--profile', 'board.json', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    formatVersion: 2,
    demands: { periodMs: 60_000, deadlineMs: 30_000, batteryMah: 220 },
    profile: { name: 'board', ...BOARD },
    payloadBytes: 50,
  });
  save('plan.json', stdout);
  const verified = await run('verify', 'plan.json', 'nodes.csv', 'links.csv', '--svg', 'plan.svg');
  expect(verified.status).toBe(0);
  expect(readFileSync(join(folder, 'plan.svg'), 'utf8')).toMatch(
    /Routing tree[^]*Forecast battery life[^]*longest period, 6000 slots/,
  );
});

test('periods in the node table need no flag, and the table shows the lives', async () => {
  const nodes = 'id,period,power\ns,,\na,10s,mains\nb,5min,\nfar,1h,\n';
  const { stdout } = await workspace({ ...SITE, 'nodes.csv': nodes }).run(...PLAN);
  expect(stdout).toMatch(/^Readings +every 10 s to 5 min/m);
  expect(stdout).toMatch(
    /^Upper bound .*\n\nFirst to end.*\nb +a +0\.\d+% +[\d.]+ µA +[\d.]+ years\n$/m,
  );
});

test.each([
  ['--deadline 5s', '--deadline: needs --period'],
  ['--period 1min --full-power-beacons', '--full-power-beacons: does not apply'],
  ['--period 500ms', '--period: must be from 1s to 1d'],
  ['--period 1min --profile esp32', '--profile: must be nrf52840 or a .json file'],
  ['--period 1min --profile board.json', 'board.json: "sleepMa": is not one of'],
  ['--sink a', '--sink: is given twice, as "s" and "a"'],
])('%s is refused by name', async (flags, message) => {
  const { run } = workspace({ ...SITE, 'board.json': JSON.stringify({ ...BOARD, sleepMa: 1 }) });
  const { status, stderr } = await run(...PLAN, ...flags.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
