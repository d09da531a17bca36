import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { quote } from '@motewise/core';
import { readNetwork, readText } from '@motewise/formats';
import { createNetwork, isPlaced, type Network, type Ranges } from '@motewise/radio';
import { asRigFault } from '../rig-error.js';
import { parseRigDocument, type Blame } from './rig-document.js';
import type { BoardSpec, RigData } from './rig-schema.js';

export const RIG_FILE = 'rig.yaml';

/** A rig file, checked, with its defaults filled in and its paths made absolute. */
export interface RigSpec extends Pick<
  RigData,
  'seed' | 'tests' | 'broker' | 'surveyRounds' | 'wiring'
> {
  readonly file: string;
  readonly folder: string;
  readonly sink: string;
  readonly boards: readonly BoardSpec[];
  /** Its nodes are the boards, in their order. */
  readonly network: Network;
  /** Given if the links follow from the positions alone. */
  readonly ranges?: Ranges;
}

function completeBoards({ boards, defaults }: RigData, folder: string, blame: Blame): BoardSpec[] {
  const [ids, ports] = [new Set<string>(), new Set<string>()];
  return boards.map((own, at) => {
    const board = { ...defaults, ...own, driver: own.driver ?? defaults.driver ?? 'simulated' };
    const refuse = (key: keyof BoardSpec, reason: string): never => {
      throw blame(
        key in defaults && !(key in own) ? ['defaults', key] : ['boards', at, key],
        reason,
      );
    };
    if (ids.has(board.id)) refuse('id', `${quote(board.id)} is listed twice`);
    ids.add(board.id);
    if (board.image && board.source) refuse('image', 'cannot be given together with source');
    if (!board.powerOff !== !board.powerOn)
      refuse('powerOn', 'and powerOff must be given together');
    for (const key of ['image', 'source', 'path'] as const) {
      const path = (board[key] &&= resolve(folder, board[key]));
      if (path && key !== 'path' && !existsSync(path)) refuse(key, `${path} does not exist`);
    }
    const port = [board.path, board.serialNumber, board.usbPath];
    const hardwareKey = (
      ['path', 'serialNumber', 'usbPath', 'flash', 'reset', 'powerOn'] as const
    ).find((key) => own[key]);
    if (board.driver !== 'physical') {
      if (hardwareKey)
        refuse(hardwareKey, `is for physical boards, and this one's driver is ${board.driver}`);
      return board;
    }
    if (!port.some(Boolean))
      refuse('path', 'is missing: a physical board needs a serialNumber, a usbPath or a path');
    if (ports.has(String(port))) refuse('id', 'is on the same port as an earlier board');
    ports.add(String(port));
    return board;
  });
}

function rangesOf({ range, interferenceRange }: RigData['medium']): Ranges {
  return { rangeM: range, interferenceRangeM: interferenceRange };
}

async function networkOf(
  { medium, boards }: RigData,
  folder: string,
  blame: Blame,
): Promise<Network> {
  const ranges = rangesOf(medium);
  if (medium.files) {
    const whole = await readNetwork(
      medium.files.map((file) => resolve(folder, file)),
      ranges,
    );
    const nodes = boards.map(({ id }, at) => {
      const node = whole.nodes.find((each) => each.id === id);
      if (!node) throw blame(['boards', at, 'id'], `${quote(id)} is not a node in medium.files`);
      return node;
    });
    const ids = new Set(boards.map(({ id }) => id));
    return { nodes, links: whole.links.filter(({ from, to }) => ids.has(from) && ids.has(to)) };
  }
  if (medium.range === undefined)
    throw blame(['medium'], 'needs a range, or files with measured links');
  if ((medium.interferenceRange ?? Infinity) < medium.range) {
    throw blame(['medium', 'interferenceRange'], 'must be at least the range');
  }
  const unplaced = boards.findIndex((board) => !isPlaced(board) || board.y === undefined);
  if (unplaced >= 0)
    throw blame(['boards', unplaced], 'needs x and y, since the medium is a range');
  return createNetwork({ nodes: boards.map(({ id, x, y, z }) => ({ id, x, y, z })), ...ranges });
}

function locate(path: string): string {
  if (/\.ya?ml$/i.test(path)) return path;
  const short = join(path, 'rig.yml');
  return existsSync(short) && !existsSync(join(path, RIG_FILE)) ? short : join(path, RIG_FILE);
}

/** Reads a rig's folder, or its file. */
export function readRigFile(path: string): Promise<RigSpec> {
  return asRigFault(async () => {
    const given = locate(path);
    const { data, blame } = parseRigDocument(await readText(given), given);
    const folder = realpathSync(dirname(given));
    const boards = completeBoards(data, folder, blame);
    const { seed, broker, surveyRounds, wiring, sink = boards[0].id } = data;
    if (!boards.some(({ id }) => id === sink))
      throw blame(['sink'], `${quote(sink)} is not a board`);
    const stranger =
      Array.isArray(wiring) && wiring.find((name) => !boards.some(({ id }) => id === name));
    if (stranger) throw blame(['wiring'], `${quote(stranger)} is not a board`);
    const tests = resolve(folder, data.tests);
    if (!existsSync(tests)) throw blame(['tests'], `${tests} does not exist`);
    const network = await networkOf(data, folder, blame);
    return {
      file: realpathSync(given),
      folder,
      seed,
      tests,
      broker,
      surveyRounds,
      wiring,
      sink,
      boards,
      network,
      ranges: data.medium.files ? undefined : rangesOf(data.medium),
    };
  });
}
