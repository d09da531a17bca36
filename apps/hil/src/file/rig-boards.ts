import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { quote } from '@motewise/core';
import type { Blame } from './rig-document.js';
import type { BoardSpec, RigData } from './rig-schema.js';

type Key = keyof BoardSpec;
type Refuse = (key: Key, reason: string) => never;

/** Keys that only one driver reads. Among the defaults, the other drivers pass them over. */
const DRIVER_KEYS: Readonly<Record<string, readonly Key[]>> = {
  physical: ['path', 'serialNumber', 'usbPath', 'flash', 'reset', 'powerOn'],
  qemu: ['machine', 'args'],
  renode: ['platform', 'script'],
  host: ['command'],
};

function checkDriver(board: BoardSpec, own: Partial<BoardSpec>, refuse: Refuse): void {
  const { driver, protocol, image } = board;
  for (const [owner, keys] of Object.entries(DRIVER_KEYS)) {
    const key = keys.find((each) => own[each]);
    if (key && owner !== driver)
      refuse(key, `is for ${owner} boards, and this one's driver is ${driver}`);
  }
  if (image && board.source) refuse('image', 'cannot be given together with source');
  if (!board.powerOff !== !board.powerOn) refuse('powerOn', 'and powerOff must be given together');
  if (driver === 'physical' && !(board.path ?? board.serialNumber ?? board.usbPath))
    refuse('path', 'is missing: a physical board needs a serialNumber, a usbPath or a path');
  if (driver === 'host' && !board.command && !image)
    refuse('command', 'is missing: name the program that stands for the board');
  if (!image && (driver === 'renode' || (driver === 'qemu' && protocol === 'console')))
    refuse('image', "is missing: name your firmware's ELF file");
  if (driver === 'qemu' && !/^\d$/.test(board.uart ?? '0'))
    refuse('uart', 'must be a number from 0 to 9, since QEMU counts its serial ports');
}

function checkProtocol(board: BoardSpec, own: Partial<BoardSpec>, refuse: Refuse): void {
  if (board.protocol === 'motewise') {
    const key = (['harness', 'radio', 'framing'] as const).find((each) => own[each]);
    if (key) refuse(key, 'needs protocol: console');
    return;
  }
  if (board.driver === 'simulated')
    refuse('driver', 'must be qemu, renode, host or physical for a board with a console');
  if (own.source) refuse('source', "is for Motewise's firmware: give build and image");
}

/** Gives each board its defaults and absolute paths, and refuses keys that do not go together. */
export function completeBoards(data: RigData, folder: string, blame: Blame): BoardSpec[] {
  const { boards, defaults } = data;
  const [ids, ports] = [new Set<string>(), new Set<string>()];
  return boards.map((own, at) => {
    const given = { ...defaults, ...own };
    const board: BoardSpec = {
      ...given,
      driver: given.driver ?? 'simulated',
      protocol: given.protocol ?? ((given.harness ?? given.radio) ? 'console' : 'motewise'),
    };
    const refuse: Refuse = (key, reason) => {
      const isDefault = key in defaults && !(key in own);
      throw blame(isDefault ? ['defaults', key] : ['boards', at, key], reason);
    };
    if (ids.has(board.id)) refuse('id', `${quote(board.id)} is listed twice`);
    ids.add(board.id);
    checkProtocol(board, own, refuse);
    checkDriver(board, own, refuse);
    for (const key of ['image', 'source', 'script', 'path'] as const) {
      const path = (board[key] &&= resolve(folder, board[key]));
      const comesLater = key === 'path' || (key === 'image' && (board.build ?? data.build));
      if (path && !comesLater && !existsSync(path)) refuse(key, `${path} does not exist`);
    }
    if (board.driver === 'physical') {
      const port = String([board.path, board.serialNumber, board.usbPath]);
      if (ports.has(port)) refuse('id', 'is on the same port as an earlier board');
      ports.add(port);
    }
    return board;
  });
}

/** Whether the bench runs the board's radio slot by slot, over its serial line. */
export function hasSerialRadio({ protocol, radio }: BoardSpec): boolean {
  return protocol === 'motewise' || radio === 'serial';
}
