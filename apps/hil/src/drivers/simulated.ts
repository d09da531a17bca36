import { closeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ReadStream } from 'node:tty';
import { SimulatedBoard, type BoardMemory } from '@motewise/sim';
import { RigError } from '../rig-error.js';
import { DEFAULT_START_MS, type Board } from './board.js';

interface NativePty {
  open(columns: number, rows: number): { master: number; slave: number; pty: string };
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

/** A simulated node on the far end of a real pty. */
export function startSimulatedBoard(): Board {
  // The near end stays open here too, or the pty would hang up whenever its port is closed.
  const { master, slave, pty: path } = loadPty().open(80, 24);
  const line = new ReadStream(master);
  const memory: BoardMemory = {
    boot: 0,
    identity: { id: 'simulated', address: 1, sink: false, seed: 1 },
  };
  let board: SimulatedBoard | undefined;
  function power(on: boolean): Promise<void> {
    board = on ? new SimulatedBoard(memory, (bytes) => line.write(bytes)) : undefined;
    return Promise.resolve();
  }
  line.on('data', (bytes: Buffer) => board?.receive(bytes)).on('error', () => undefined);
  void power(true);
  return {
    port: { path },
    startMs: DEFAULT_START_MS,
    reset: () => power(true),
    power,
    async close() {
      if (line.destroyed) return;
      await new Promise((resolve) => line.destroy().once('close', resolve));
      closeSync(slave);
    },
  };
}
