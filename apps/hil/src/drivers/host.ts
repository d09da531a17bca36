import { spawnSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { findProgram } from '@motewise/firmware';
import type { CommandSetting } from '../commands.js';
import { spawnGuarded } from '../guarded-process.js';
import { RigError } from '../rig-error.js';
import type { ConsoleBoard, LineListener } from './board.js';
import { openPty } from './pty.js';

/** The pty hangs up after the last byte, unless something that the program started has kept it open. */
const HANG_UP_MS = 500;

/** A program on this machine. It gets a raw pty, since C's stdio holds back what it writes to a pipe. */
export function openHostBoard(
  id: string,
  [program, ...args]: readonly string[],
  { folder, name }: CommandSetting,
): ConsoleBoard {
  let launch: (() => void) | undefined;
  let running: { write: ConsoleBoard['write']; stop: ConsoleBoard['stop'] } | undefined;

  function run(listener: LineListener, seed: number): void {
    if (!findProgram(program, folder))
      throw new RigError(`${name}: ${program} does not exist, or is not executable`);
    const { line, slave, closeSlave, close } = openPty();
    spawnSync('stty', ['raw', '-echo'], { stdio: [slave, 'ignore', 'ignore'] });
    const guarded = spawnGuarded(program, args, {
      cwd: folder,
      env: { ...process.env, MOTEWISE_BOARD: id, MOTEWISE_SEED: String(seed) },
      stdio: [slave, slave, slave],
    });
    const hungUp = new Promise((resolve) => line.once('close', resolve));
    line.on('data', (bytes: Buffer) => listener.onData(bytes));
    const finished = guarded.exited.then(async (outcome) => {
      closeSlave();
      await Promise.race([hungUp, delay(HANG_UP_MS, undefined, { ref: false })]);
      await close();
      if (running === own) listener.onExit(outcome);
    });
    const own = (running = {
      write: (bytes: Uint8Array) => void line.write(bytes),
      stop: () => guarded.stop().then(() => finished),
    });
  }

  async function power(on: boolean): Promise<void> {
    const last = running;
    running = undefined;
    await last?.stop();
    if (on) launch?.();
  }

  return {
    start(listener, seed) {
      launch = () => run(listener, seed);
      return power(true);
    },
    write: (bytes) => running?.write(bytes),
    reset: () => power(true),
    power,
    stop: () => power(false),
  };
}
