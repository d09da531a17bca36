import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { FIRMWARE_SOURCE } from '@motewise/firmware';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { isAlive, needQemu, PAIR } from '../../../hil/src/rig.fixture.js';
import { workspace } from '../command.fixture.js';

const testFile = (body) => `import { expect, test } from '@motewise/hil/vitest';\n${body}\n`;
const read = (...path) => readFileSync(join(...path), 'utf8');

afterEach(() => vi.unstubAllEnvs());

function descendantsOf(pid) {
  const children = read(`/proc/${pid}/task/${pid}/children`).split(' ').filter(Boolean);
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

describe('hil run', () => {
  it("passes the manual's test, outside the repository", async () => {
    const [rig, test] = ['yaml', 'ts'].map(
      (kind) => read('docs/hil.md').split(`\`\`\`${kind}\n`)[1].split('```')[0],
    );
    const { run, folder } = workspace({ 'rig.yaml': rig, 'orchard.test.ts': test });
    const { status, stdout, stderr } = await run('hil', 'run', '.', '--junit', 'out/junit.xml');
    expect(status, stdout + stderr).toBe(0);
    expect(read(folder, 'out/junit.xml')).toMatch(/tests="1" failures="0"/);
    expect(readdirSync(folder).sort()).toEqual(['orchard.test.ts', 'out', 'rig.yaml']);
  });

  it('exits 1 for a failed test, which leaves its seed, its log and the air', async () => {
    const test = testFile(
      `test('too/much', async ({ rig }) => { await rig.run(20); expect(rig.frames).toEqual([]); });`,
    );
    const { run } = workspace({ 'rig.yaml': PAIR, 'a.test.js': test });
    const { status, stderr } = await run('hil', 'run', 'rig.yaml', '--seed', '42');
    const [, evidence] = /Seed 42\. The log and the air are in (\S+)/.exec(
      stripVTControlCharacters(stderr),
    );
    expect([status, read(evidence, 'seed.txt')]).toEqual([1, '42\n']);
    expect(readdirSync(evidence)).toEqual(['air.pcap', 'log.txt', 'seed.txt']);
  });

  it.each([
    ['a bad rig file', { 'rig.yaml': `${PAIR}seed: x` }, 'rig.yaml:5: seed: must be a number'],
    ['no rig file', {}, 'rig.yaml: no such file'],
    ['no test', { 'rig.yaml': PAIR }, 'no test ran'],
    [
      'a rig that breaks in a test',
      {
        'rig.yaml': PAIR,
        'a.test.js': testFile(
          `import { RigError } from '@motewise/hil';\ntest('a', () => { throw new RigError('x'); });`,
        ),
      },
      'the rig broke',
    ],
  ])('exits 2 for %s', async (_, files, message) => {
    const { status, stderr } = await workspace(files).run('hil', 'run', '.');
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });

  it('catches an image whose slots are off by one', async (context) => {
    needQemu(context);
    const rig = read('hil-rigs/qemu-microbit/rig.yaml')
      .replace('../suite', resolve('hil-rigs/suite'))
      .replace('driver: qemu', 'driver: qemu, source: firmware');
    const { run, folder } = workspace({ 'rig.yaml': rig });
    for (const part of ['core', 'ports'])
      cpSync(join(FIRMWARE_SOURCE, part), join(folder, 'firmware', part), { recursive: true });
    // Every node is wrong in the same way, so readings still arrive and nothing collides.
    const file = join(folder, 'firmware/core/schedule.c');
    writeFileSync(file, read(file).replace('modulo(elapsed,', 'modulo(elapsed - 1,'));
    vi.stubEnv('NO_COLOR', '1');
    const { status, stderr } = await run('hil', 'run', '.', '--only', 'nothing collides');
    expect(stderr).toMatch(/> sink, slot \d+, offset \d+/);
    expect(status).toBe(1);
  });

  it('leaves no process behind when it is killed', async (context) => {
    needQemu(context);
    const test = testFile(
      `test('a', async ({ rig }) => { console.log('RUNNING'); await rig.run(1e9); });`,
    );
    const child = workspace({
      'rig.yaml': `${PAIR}defaults: { driver: qemu }`,
      'a.test.js': test,
    }).start('hil', 'run', '.');
    await new Promise((started) =>
      child.stdout.on('data', (text) => /RUNNING/.test(text) && started()),
    );
    const descendants = descendantsOf(child.pid);
    expect(
      descendants.filter((pid) => read(`/proc/${pid}/cmdline`).startsWith('qemu')),
    ).toHaveLength(2);
    child.kill('SIGKILL');
    await once(child, 'exit');
    await vi.waitUntil(() => !descendants.some(isAlive), 30_000);
  });
});

it('hil doctor and hil run say how to get a missing tool', async () => {
  const { run, folder } = workspace({ 'rig.yaml': `${PAIR}defaults: { driver: qemu }` });
  vi.stubEnv('PATH', folder);
  const [doctor, running] = [await run('hil', 'doctor', '.'), await run('hil', 'run', '.')];
  expect(doctor.stdout).toMatch(/MISSING +qemu-system-arm +apt-get install qemu-system-arm/);
  expect(running.stderr).toContain('qemu-system-arm is missing: apt-get install qemu-system-arm');
  expect([doctor.status, running.status]).toEqual([1, 2]);
});
