// No physical board takes part: a pty behind a stand-in for /sys and /dev plays one.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needTool } from '@motewise/test-support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { usbTree } from '../../../../packages/bridge/src/bridge.fixture.js';
import { benchOf, isAlive, needArmCompiler, PAIR } from '../rig.fixture.js';
import { openPty } from './pty.js';

const rigOf = (keys) => `boards:\n  - { id: dut, protocol: console, ${keys} }\n`;
const dutOf = async (keys, files) =>
  (await (await benchOf(rigOf(keys), files)).start()).node('dut');

describe('a program on the host', () => {
  const ECHO = `driver: host, command: [sh, -c, 'echo "pid $$ of $MOTEWISE_BOARD"; exec cat']`;

  it('passes every byte as it is, and is a new process after a power cut', async () => {
    const dut = await dutOf(ECHO);
    const [, first] = await dut.console.expect(/pid (\d+) of dut\n/);
    const controls = '\x00\x03\x04\r\x11\x13\x1a\x7f\n';
    dut.console.write(controls);
    expect((await dut.console.expect(controls)).input).toBe(controls);
    await dut.powerOff();
    expect(isAlive(first)).toBe(false);
    expect(() => dut.console.write('x')).toThrow('is off');
    await dut.powerOn();
    await dut.console.expect(/pid \d+/);
    expect(dut.boot).toBe(2);
  });

  it('keeps its last words, fails a wait at once when it has died, and resets', async () => {
    const dut = await dutOf(`driver: host, command: [sh, -c, 'printf bye; kill -SEGV $$']`);
    await expect(dut.console.expect('more', { timeoutMs: 1e6 })).rejects.toThrow(
      /ended \(signal SIGSEGV\) before it printed "more".*\n.*bye/,
    );
    await dut.reset();
    await dut.console.expect('byebye');
  });

  it('stands beside a Motewise network, which a rig of consoles lacks', async () => {
    const rig = await (await benchOf(`${PAIR}  - { id: dut, protocol: console, ${ECHO} }`)).start();
    expect((await rig.rollOut()).nodes).toHaveLength(2);
    await rig.node('dut').console.expect('of dut');
    const lone = await (await benchOf(rigOf(ECHO))).start();
    await expect(lone.rollOut()).rejects.toMatchObject({ isLack: true });
  });
});

describe('build', () => {
  it('runs once for boards that share it', async () => {
    const defaults = `{ protocol: console, driver: host, command: cat, build: [sh, -c, 'echo x >> log'] }`;
    const { folder } = await benchOf(`defaults: ${defaults}\nboards: [{ id: a }, { id: b }]`);
    expect(readFileSync(join(folder, 'log'), 'utf8')).toBe('x\n');
  });

  it.each([
    [`[sh, -c, 'echo main.c:3: error; exit 2']`, 'failed (2): main.c:3: error'],
    ['echo', /the build did not make .*app$/],
  ])('breaks the rig when it is %s', async (build, message) => {
    await expect(benchOf(rigOf(`driver: host, image: app, build: ${build}`))).rejects.toThrow(
      message,
    );
  });
});

describe('QEMU', () => {
  /** Prints a prompt on the second UART of an MPS2, echoes, and locks up at an exclamation mark. */
  const files = {
    'main.c': `#define UART ((volatile unsigned *)0x40005000)
void start(void) {
  UART[4] = 16, UART[2] = 3;
  for (char c = '>'; c != '!'; c = UART[0]) {
    UART[0] = c;
    while (!(UART[1] & 2)) continue;
  }
  __builtin_trap();
}
__attribute__((section(".vectors"))) void *const vectors[4] = {(void *)0x20001000, start};`,
  };
  const build =
    'arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -nostdlib -e start -Wl,--section-start=.vectors=0 main.c -o $image';
  const keys = (machine) =>
    `driver: qemu, machine: ${machine}, uart: 1, image: a.elf, build: '${build}'`;

  it('runs any machine, misses neither the first byte out nor in, and tells of a lockup', async (context) => {
    needArmCompiler(context);
    needTool(context, 'qemu-system-arm');
    const dut = await dutOf(keys('mps2-an385'), files);
    dut.console.write('early');
    await dut.console.expect('>early');
    await dut.reset();
    await dut.console.expect('>');
    dut.console.write('!');
    await expect(dut.console.expect('x', { timeoutMs: 60_000 })).rejects.toThrow(/ended.*Lockup/);
    await dut.reset();
    await dut.console.expect('>');

    await expect(dutOf(keys('toaster'), files)).rejects.toMatchObject({
      name: 'RigError',
      message: expect.stringContaining('unsupported machine type'),
    });
  });
});

it('follows a physical port that vanishes in a reset, and returns under another name', async () => {
  const [usb, ptys] = [usbTree(), [openPty(), openPty()]];
  onTestFinished(() => Promise.all(ptys.map((pty) => pty.close())));
  usb.plug('ttyACM0', '1-1', { serial: '42', target: ptys[0].path });
  const { console } = await dutOf('driver: physical, serialNumber: 42');
  ptys[0].line.write('going do');
  await vi.waitUntil(() => console.unread !== '');

  usb.unplug('ttyACM0');
  await ptys[0].close();
  await console.expectNone('up', { timeoutMs: 200 });
  console.write('hello');
  ptys[1].line.on('data', (bytes) => ptys[1].line.write(`up, and got ${bytes}`));
  usb.plug('ttyACM1', '1-1', { serial: '42', target: ptys[1].path });
  await console.expect('going doup, and got hello');
});

it('resets a physical board before each test, with its port already open', async () => {
  const { line, path, close } = openPty();
  onTestFinished(close);
  let boots = 0;
  line.on('data', () => line.write(`boot ${++boots}\n`));
  const reset = `[sh, -c, 'printf x > ${path}']`;
  const bench = await benchOf(rigOf(`driver: physical, path: ${path}, reset: ${reset}`));
  for (const greeting of ['boot 1\n', 'boot 2\n']) {
    const dut = (await bench.start()).node('dut');
    expect((await dut.console.expect('\n')).input).toBe(greeting);
  }
});
