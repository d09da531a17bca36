import { closeSync, constants, openSync, readSync } from 'node:fs';
import type { Duplex, Readable, Writable } from 'node:stream';
import type { Need } from '@motewise/firmware';
import { Cleanup } from '../cleanup.js';
import type { BoardSpec } from '../file/rig-schema.js';
import { spawnGuarded, type Guarded } from '../guarded-process.js';
import { RigError } from '../rig-error.js';
import { DEFAULT_START_MS, type Board, type ConsoleBoard, type LineListener } from './board.js';
import { connectQmp, type Qmp } from './qmp.js';

export const QEMU: Need = {
  program: 'qemu-system-arm',
  install: 'apt-get install qemu-system-arm',
};

const WAKE_MS = 100;
const ELF_64_BIT = Buffer.from('\x7fELF\x02');

function programFor(image: string): string {
  const [file, start] = [openSync(image, 'r'), Buffer.alloc(ELF_64_BIT.length)];
  try {
    readSync(file, start);
  } finally {
    closeSync(file);
  }
  return start.equals(ELF_64_BIT) ? 'qemu-system-aarch64' : QEMU.program;
}

function flagsFor(spec: BoardSpec, image: string, serial: string): string[] {
  const { machine = 'microbit', uart = '0', args = [] } = spec;
  const hasNetwork = args.some((word) => /^--?(nic|net|netdev)$/.test(word));
  return [
    ...['-M', machine, '-display', 'none', '-monitor', 'none', '-kernel', image],
    ...[...Array<string>(Number(uart)).fill('null'), serial].flatMap((each) => ['-serial', each]),
    ...(hasNetwork ? [] : ['-nic', 'none']),
    ...args,
  ];
}

/** Some of QEMU's UARTs do not tell it that they have begun to receive, and it looks only when it is woken. */
function keepAwake(qemu: Guarded, qmp: Qmp): void {
  const timer = setInterval(() => void qmp('query-status').catch(() => undefined), WAKE_MS);
  void qemu.exited.then(() => clearInterval(timer));
}

async function switchPower(qmp: Qmp, on: boolean): Promise<void> {
  if (on) await qmp('system_reset', 'RESET');
  await qmp(on ? 'cont' : 'stop');
}

/** An emulated board on a pty. `name` is for messages. */
export function startQemuBoard(
  spec: BoardSpec,
  image: string,
  { name, folder }: { name: string; folder: string },
): Promise<Board> {
  const cleanup = new Cleanup();
  return cleanup.guard(async () => {
    const flags = [...flagsFor(spec, image, 'pty'), '-qmp', 'stdio'];
    const qemu = spawnGuarded(programFor(image), flags, { cwd: folder, stdio: 'pipe' });
    cleanup.add(qemu.stop);
    const { stdout, stdin } = qemu.child;
    const qmp = connectQmp(qemu, [stdout as Readable, stdin as Writable], name);
    await qmp('qmp_capabilities');
    keepAwake(qemu, qmp);
    const devices = (await qmp('query-chardev')) as { filename: string }[];
    const path = devices.flatMap(({ filename }) => /pty:(.*)/.exec(filename)?.[1] ?? [])[0];
    // QEMU looks only once a second for a pty that has been opened again, so it is kept open.
    const held = openSync(path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
    cleanup.add(() => closeSync(held));
    return {
      port: { path },
      startMs: DEFAULT_START_MS,
      reset: async () => void (await qmp('system_reset', 'RESET')),
      power: (on) => switchPower(qmp, on),
      close: () => cleanup.run(),
    };
  });
}

/** Each start is a new QEMU, whose serial line is connected before its first instruction. */
export function openQemuConsole(
  spec: BoardSpec,
  image: string,
  { name, folder }: { name: string; folder: string },
): ConsoleBoard {
  const flags = [
    ...['-S', '-chardev', 'socket,id=line,fd=3', '-chardev', 'socket,id=qmp,fd=4'],
    ...['-mon', 'chardev=qmp,mode=control', ...flagsFor(spec, image, 'chardev:line')],
  ];
  const usesSemihosting = flags.some((word) => word.startsWith('-semihosting'));
  let listener: LineListener;
  let running: { qemu: Guarded; qmp: Qmp; line: Duplex } | undefined;
  let isOn = false;

  async function launch(): Promise<void> {
    const stdio = Array<'pipe'>(5).fill('pipe');
    const qemu = spawnGuarded(programFor(image), flags, { cwd: folder, stdio });
    if (qemu.child.pid === undefined) throw new RigError(`${name}: ${await qemu.exited}`);
    const [, stdout, stderr, line, control] = qemu.child.stdio as unknown as Duplex[];
    const qmp = connectQmp(qemu, [control, control], name);
    const own = (running = { qemu, qmp, line });
    await qmp('qmp_capabilities');
    // A wrong flag or image ends QEMU before it answers this.
    await qmp('query-status');
    // Semihosting prints to QEMU's own output.
    for (const stream of usesSemihosting ? [line, stdout, stderr] : [line])
      stream.on('data', (bytes: Buffer) => listener.onData(bytes));
    line.on('error', () => undefined);
    stdout.resume();
    keepAwake(qemu, qmp);
    void qemu.exited.then((outcome) => {
      if (running !== own) return;
      running = undefined;
      const fatal = /qemu: fatal: (.*)/.exec(qemu.errorText())?.[1];
      listener.onExit(fatal === undefined ? outcome : `${outcome}, ${fatal}`);
    });
    // A short program may end before QEMU has answered.
    await qmp('cont').catch(() => undefined);
  }

  async function power(on: boolean): Promise<void> {
    isOn = on;
    const last = running;
    try {
      if (last) await switchPower(last.qmp, on);
    } catch (error) {
      if (running === last) throw error;
      return;
    }
    if (!last && on) await launch();
  }

  async function stop(): Promise<void> {
    const last = running;
    running = undefined;
    await last?.qemu.stop();
  }

  return {
    async start(given) {
      await stop();
      listener = given;
      await power(true);
    },
    write: (bytes) => void (isOn && running?.line.write(bytes)),
    reset: () => power(true),
    power,
    stop,
  };
}
