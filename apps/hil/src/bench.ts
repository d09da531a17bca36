import { Cleanup } from './cleanup.js';
import { openBoards, prepareBoards } from './drivers/open-boards.js';
import { readRigFile, type RigSpec } from './file/rig-file.js';
import { lockRig, type Waiting } from './lock.js';
import type { Rig, RigOptions } from './rig/rig.js';
import { startRig } from './rig/start-rig.js';

/** Set by `hil run` to the rig file that it has locked and flashed for the tests that it starts. */
export const PREPARED_VARIABLE = 'MOTEWISE_RIG_PREPARED';

/** A rig's boards, locked, flashed and running. */
export interface Bench {
  /** Gives the boards a fresh start, medium, broker and gateway. It closes the rig started before. */
  start(options?: RigOptions): Promise<Rig>;
  close(): Promise<void>;
}

/** The caller holds the lock, and has prepared the boards. */
export function startBench(spec: RigSpec): Promise<Bench> {
  const cleanup = new Cleanup();
  return cleanup.guard(async () => {
    const boards = await openBoards(spec, cleanup);
    let rig: Rig | undefined;
    cleanup.add(() => rig?.close());
    return {
      async start(options = {}) {
        await rig?.close();
        return (rig = await startRig(spec, boards, options));
      },
      close: () => cleanup.run(),
    };
  });
}

/** Reads a rig's folder or file, locks the rig, builds and flashes its firmware, and starts its boards. */
export function openBench(path: string, waiting: Waiting = {}): Promise<Bench> {
  const cleanup = new Cleanup();
  return cleanup.guard(async () => {
    const spec = await readRigFile(path);
    if (process.env[PREPARED_VARIABLE] !== spec.file) {
      cleanup.add(await lockRig(spec.file, waiting));
      await prepareBoards(spec);
    }
    const bench = await startBench(spec);
    cleanup.add(() => bench.close());
    return { ...bench, close: () => cleanup.run() };
  });
}
