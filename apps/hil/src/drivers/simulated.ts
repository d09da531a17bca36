import { SimulatedBoard, type BoardMemory } from '@motewise/sim';
import { DEFAULT_START_MS, type Board } from './board.js';
import { openPty } from './pty.js';

/** A simulated node on the far end of a real pty. */
export function startSimulatedBoard(): Board {
  const { line, path, close } = openPty();
  const memory: BoardMemory = {
    boot: 0,
    identity: { id: 'simulated', address: 1, sink: false, seed: 1 },
  };
  let board: SimulatedBoard | undefined;
  function power(on: boolean): Promise<void> {
    board = on ? new SimulatedBoard(memory, (bytes) => line.write(bytes)) : undefined;
    return Promise.resolve();
  }
  line.on('data', (bytes: Buffer) => board?.receive(bytes));
  void power(true);
  return {
    port: { path },
    startMs: DEFAULT_START_MS,
    reset: () => power(true),
    power,
    close,
  };
}
