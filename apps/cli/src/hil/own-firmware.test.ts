import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { workspace } from '../command.fixture.js';

const testFile = (body) => `import { expect, test } from '@motewise/hil/vitest';\n${body}\n`;
const read = (...path) => readFileSync(join(...path), 'utf8');
const RIG = `boards:
  - id: dut
    protocol: console
    driver: host
    features: [led]
    command: [sh, -c, 'echo "<b>seed $MOTEWISE_SEED"; exec cat']`;

beforeEach(() => void vi.stubEnv('NO_COLOR', '1'));
afterEach(() => void vi.unstubAllEnvs());

function printed(stream, pattern) {
  let all = '';
  return new Promise((found) =>
    stream.on('data', (chunk) => pattern.test((all += chunk)) && found(all)),
  );
}

async function typeAtConsole({ start }, typed) {
  const child = start('hil', 'console', '.', 'dut');
  child.stdin.end(typed);
  return text(child.stdout);
}

it('hil init writes a rig that passes, has types, and opens as a console', async () => {
  const place = workspace();
  expect((await place.run('hil', 'init')).status).toBe(0);
  const { status, stdout } = await place.run('hil', 'run', '.');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Tests +1 passed/)]);
  expect(await typeAtConsole(place, 'count\n')).toBe('ready\ncount=1\n');
  expect((await place.run('hil', 'init')).stderr).toContain('rig.yaml: exists');

  place.save('typo.test.ts', testFile(`test('a', ({ rig }) => rig.node('a').console.wriet(''));`));
  const check = () =>
    execFileSync(resolve('node_modules/.bin/tsc'), { cwd: place.folder, encoding: 'utf8' });
  expect(check).toThrow(
    expect.objectContaining({ stdout: expect.stringMatching(/^typo.*'wriet'.*\n$/) }),
  );
});

it('names the seeds that fail, leaves a page for each, and skips what the rig lacks', async () => {
  const test = testFile(`
test('odd', async ({ rig, needs }) => {
  needs({ boards: ['dut'], features: ['led'], power: true });
  await rig.node('dut').reset();
  await rig.node('dut').console.expect(/seed [579]/, { timeoutMs: rig.seed % 2 ? 30000 : 500 });
});
test('pair', ({ needs }) => needs({ boards: 2 }));
test('warm', ({ needs }) => needs({ features: ['heater'] }));
test('plan', ({ rig }) => rig.rollOut());`);
  const { run, folder } = workspace({ 'rig.yaml': RIG, 'a.test.js': test });
  const flags = ['--seed', '5', '--repeat', '3', '--junit', 'junit.xml', '--pcap', 'air.pcap'];
  const { status, stdout, stderr } = await run('hil', 'run', '.', ...flags);
  expect([status, stderr]).toEqual([1, expect.stringContaining('1 of 3 seeds failed: 6.')]);
  expect(stdout).toMatch(/pair.*needs 2 boards.*\n.*warm.*"heater".*\n.*plan.*has no gateway/);
  expect(read(folder, 'junit.xml')).toMatch(/tests="12" failures="1"[^]*seed 5: [^]*seed 7: /);
  expect(readFileSync(join(folder, 'air.pcap')).readUInt32LE(20)).toBe(283);
  const page = read(/The time line is in (\S+)/.exec(stderr)[1]);
  expect(page).toMatch(/did not print[^]*reset dut[^]*&#60;b&#62;seed 6/);
  expect(page).not.toContain('<b>');
});

it("reports a board's own cases in the summary and in JUnit", async () => {
  const boards = `defaults: { driver: host, command: cat $id.txt }
boards: [{ id: u, harness: unity }, { id: z, harness: ztest }]`;
  const { run, folder } = workspace({
    'rig.yaml': boards,
    'u.txt':
      't.c:3:test_sum:PASS\nt.c:9:test_max:FAIL: Expected <1>\n2 Tests 1 Failures 0 Ignored\n',
    'z.txt': 'Running TESTSUITE ring\nSTART - test_a\n SKIP - test_a\nSTART - test_b\n',
  });
  const { status, stdout, stderr } = await run('hil', 'run', '.', '--junit', 'junit.xml');
  expect(stdout).toMatch(/✓ rig.yaml > u > test_sum[^]*2 failed \| 1 passed \| 1 skipped/);
  expect([status, stderr]).toEqual([1, expect.stringContaining('last case begun is ring.test_b')]);
  expect(read(folder, 'junit.xml')).toMatch(/name="u &gt; test_max"[^]*t.c:9: Expected &lt;1&gt;/);
});

it('holds a failed rig for a console, while another run waits for it', async () => {
  const test = testFile(`test('a', async ({ rig }) => {
  await rig.node('dut').console.expect('seed');
  expect(rig.seed).toBe(2);
});`);
  const place = workspace({ 'rig.yaml': RIG, 'a.test.js': test });
  const keeper = place.start('hil', 'run', '.', '--keep', '--seed', '9');
  onTestFinished(() => void keeper.kill('SIGKILL'));
  await printed(keeper.stderr, /The rig is held/);
  const waiter = place.start('hil', 'run', '.', '--seed', '2', '--wait', '100');
  onTestFinished(() => void waiter.kill('SIGKILL'));
  const waiting = printed(waiter.stderr, /waiting for the rig/);
  expect(await typeAtConsole(place, 'still here\n')).toMatch(/ 9\nstill here\n$/);
  expect(await waiting).toContain(`process ${keeper.pid}`);

  const exits = Promise.all([keeper, waiter].map((child) => once(child, 'exit')));
  keeper.kill('SIGINT');
  expect((await exits).map(([code]) => code)).toEqual([1, 0]);
});
