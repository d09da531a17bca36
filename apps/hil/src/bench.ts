import { quote } from '@motewise/core';
import { buildFirmware, type Firmware } from '@motewise/firmware';
import { allFinished, Cleanup } from './cleanup.js';
import type { Board } from './drivers/board.js';
import { openPhysicalBoard, runCommand } from './drivers/physical.js';
import { startQemuBoard } from './drivers/qemu.js';
import { startSimulatedBoard } from './drivers/simulated.js';
import { readRigFile, type RigSpec } from './file/rig-file.js';
import type { BoardSpec } from './file/rig-schema.js';
import { lockRig } from './lock.js';
import { needsBuild, requirePrograms } from './needs.js';
import { asRigFault } from './rig-error.js';
import type { Rig } from './rig/rig.js';
import { startRig, type RigOptions } from './rig/start-rig.js';

/** Set by `hil run` to the rig file that it has locked and flashed for the tests that it starts. */
export const PREPARED_VARIABLE = 'MOTEWISE_RIG_PREPARED';

/** A rig's boards, locked, flashed and running. */
export interface Bench {
  /** Gives the boards a fresh identity, medium, broker and gateway. It closes the rig started before. */
  start(options?: RigOptions): Promise<Rig>;
  close(): Promise<void>;
}

async function firmwareFor(board: BoardSpec): Promise<Firmware | undefined> {
  const { image, source } = board;
  if (image !== undefined) return { image, hex: image.replace(/(\.[^./]*)?$/, '.hex') };
  return needsBuild(board)
    ? asRigFault(() => buildFirmware({ source }), 'the firmware does not build')
    : undefined;
}

/** The caller holds the lock. */
export function startBench(spec: RigSpec, { flashes }: { flashes: boolean }): Promise<Bench> {
  const cleanup = new Cleanup();
  return cleanup.guard(async () => {
    requirePrograms(spec);
    const starts: (() => Promise<Board>)[] = [];
    // One at a time: builds share a cache, and debug probes share a hub.
    for (const board of spec.boards) {
      const firmware = await firmwareFor(board);
      const setting = { folder: spec.folder, name: `board ${quote(board.id)}`, firmware };
      if (board.driver === 'physical' && flashes) {
        await runCommand(board, 'powerOn', setting);
        await runCommand(board, 'flash', setting);
      }
      starts.push(async () => {
        if (board.driver === 'qemu' && firmware)
          return startQemuBoard(firmware.image, setting.name);
        return board.driver === 'physical'
          ? openPhysicalBoard(board, setting)
          : startSimulatedBoard();
      });
    }
    const boards = await allFinished(
      starts.map(async (start) => {
        const board = await start();
        cleanup.add(board.close);
        return board;
      }),
    );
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
export function openBench(path: string): Promise<Bench> {
  const cleanup = new Cleanup();
  return cleanup.guard(async () => {
    const spec = await readRigFile(path);
    const isPrepared = process.env[PREPARED_VARIABLE] === spec.file;
    if (!isPrepared) cleanup.add(await lockRig(spec.file));
    const bench = await startBench(spec, { flashes: !isPrepared });
    cleanup.add(() => bench.close());
    return { ...bench, close: () => cleanup.run() };
  });
}
