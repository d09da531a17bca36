import { existsSync } from 'node:fs';
import { quote } from '@motewise/core';
import { buildFirmware, type Firmware } from '@motewise/firmware';
import { allFinished, type Cleanup } from '../cleanup.js';
import { fillCommand, runCommand, type CommandSetting } from '../commands.js';
import type { RigSpec } from '../file/rig-file.js';
import type { BoardSpec } from '../file/rig-schema.js';
import { needsBuild, requirePrograms } from '../needs.js';
import { asRigFault, RigError } from '../rig-error.js';
import type { Board, ConsoleBoard } from './board.js';
import { openHostBoard } from './host.js';
import { openPhysicalConsole } from './physical-console.js';
import { openPhysicalBoard } from './physical.js';
import { startOnPty } from './pty.js';
import { openQemuConsole, startQemuBoard } from './qemu.js';
import { Renode } from './renode/renode.js';
import { startSimulatedBoard } from './simulated.js';

/** A rig's boards by id: those that the bridge speaks to, and those that are consoles. */
export interface Boards {
  readonly nodes: ReadonlyMap<string, Board>;
  readonly consoles: ReadonlyMap<string, ConsoleBoard>;
  readonly renode?: Renode;
}

async function firmwareFor(board: BoardSpec): Promise<Firmware | undefined> {
  const { image, source } = board;
  if (image !== undefined) return { image, hex: image.replace(/(\.[^./]*)?$/, '.hex') };
  return needsBuild(board)
    ? asRigFault(() => buildFirmware({ source }), 'the firmware does not build')
    : undefined;
}

async function settingOf(board: BoardSpec, rig: RigSpec): Promise<CommandSetting> {
  const { folder, networkKey } = rig;
  const name = `board ${quote(board.id)}`;
  return { folder, networkKey, name, firmware: await firmwareFor(board) };
}

/** Builds and flashes, one board at a time: builds share a cache, and debug probes share a hub. */
export async function prepareBoards(rig: RigSpec): Promise<void> {
  requirePrograms(rig);
  const { build, folder, networkKey } = rig;
  await runCommand({ build }, 'build', { folder, networkKey, name: 'the rig' });
  const built = new Set<string>();
  for (const board of rig.boards) {
    const setting = await settingOf(board, rig);
    const command = JSON.stringify(await fillCommand(board.build ?? [], board, setting));
    if (!built.has(command)) await runCommand(board, 'build', setting);
    built.add(command);
    if (board.image !== undefined && !existsSync(board.image))
      throw new RigError(`${setting.name}: the build did not make ${board.image}`);
    if (board.driver !== 'physical') continue;
    await runCommand(board, 'powerOn', setting);
    await runCommand(board, 'flash', setting);
  }
}

async function openConsole(
  board: BoardSpec,
  setting: CommandSetting,
  renode?: Renode,
): Promise<ConsoleBoard> {
  const { id, driver, image = '', command = [image] } = board;
  if (driver === 'renode' && renode) return renode.board(id);
  if (driver === 'qemu') return openQemuConsole(board, image, setting);
  if (driver === 'physical') return openPhysicalConsole(board, setting);
  return openHostBoard(id, await fillCommand(command, board, setting), setting);
}

async function startNode(
  board: BoardSpec,
  setting: CommandSetting,
  renode?: Renode,
): Promise<Board> {
  const { driver } = board;
  if (driver === 'simulated') return startSimulatedBoard();
  if (driver === 'physical') return openPhysicalBoard(board, setting);
  if (driver === 'qemu') return startQemuBoard(board, setting.firmware?.image ?? '', setting);
  return startOnPty(await openConsole(board, setting, renode));
}

/** Opens boards that have been prepared. */
export async function openBoards(rig: RigSpec, cleanup: Cleanup): Promise<Boards> {
  const emulated = rig.boards.filter(({ driver }) => driver === 'renode');
  const renode =
    emulated.length > 0 ? await Renode.launch(emulated, rig.folder, cleanup) : undefined;
  const [nodes, consoles] = [new Map<string, Board>(), new Map<string, ConsoleBoard>()];
  await allFinished(
    rig.boards.map(async (board) => {
      const setting = await settingOf(board, rig);
      if (board.protocol === 'console') {
        consoles.set(board.id, await openConsole(board, setting, renode));
        return;
      }
      const node = await startNode(board, setting, renode);
      cleanup.add(node.close);
      nodes.set(board.id, node);
    }),
  );
  return { nodes, consoles, renode };
}
