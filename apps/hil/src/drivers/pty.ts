import { closeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ReadStream } from 'node:tty';
import { RigError } from '../rig-error.js';
import { DEFAULT_START_MS, type Board, type ConsoleBoard } from './board.js';

interface NativePty {
  open(columns: number, rows: number): { master: number; slave: number; pty: string };
}

export interface Pty {
  /** Our end. */
  readonly line: ReadStream;
  /** The other end, by name and by descriptor. While that is open, the pty does not hang up. */
  readonly path: string;
  readonly slave: number;
  readonly closeSlave: () => void;
  readonly close: () => Promise<void>;
}

/**
 * node-pty's own `open` reads from both ends, and would take bytes from the serial port's reader. So
 * its binding is used directly, and its version is pinned.
 */
export function loadPty(): NativePty {
  try {
    const loader = createRequire(import.meta.url)('@lydell/node-pty/requireBinary.js') as {
      requireBinary: (file: string) => NativePty;
    };
    return loader.requireBinary('pty.node');
  } catch {
    throw new RigError(
      'ptys are missing: use Linux or macOS, and install without --omit=optional',
      true,
    );
  }
}

export function openPty(): Pty {
  const { master, slave, pty: path } = loadPty().open(80, 24);
  const line = new ReadStream(master).on('error', () => undefined);
  const closed = new Promise((resolve) => line.once('close', resolve));
  let isSlaveOpen = true;
  function closeSlave(): void {
    if (isSlaveOpen) closeSync(slave);
    isSlaveOpen = false;
  }
  return {
    line,
    path,
    slave,
    closeSlave,
    async close() {
      line.destroy();
      await closed;
      closeSlave();
    },
  };
}

/** Starts a board and puts its line on a pty, which the bridge opens as it would a serial port. */
export async function startOnPty(board: ConsoleBoard): Promise<Board> {
  const { line, path, close } = openPty();
  const ignore = (): void => undefined;
  const stop = (): Promise<void> => board.stop().finally(close);
  try {
    await board.start({ onData: (bytes) => line.write(bytes), onExit: ignore, onNote: ignore }, 1);
  } catch (error) {
    await stop();
    throw error;
  }
  line.on('data', board.write);
  const { reset, power } = board;
  return { port: { path }, startMs: DEFAULT_START_MS, reset, power, close: stop };
}
