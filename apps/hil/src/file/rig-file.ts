import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { quote } from '@motewise/core';
import { readText } from '@motewise/formats';
import type { Network, Ranges } from '@motewise/radio';
import { asRigFault } from '../rig-error.js';
import { completeBoards } from './rig-boards.js';
import { parseRigDocument } from './rig-document.js';
import { readMedium } from './rig-medium.js';
import type { BoardSpec, RigData } from './rig-schema.js';

export const RIG_FILE = 'rig.yaml';

/** A rig file, checked, with its defaults filled in and its paths made absolute. */
export interface RigSpec extends Pick<
  RigData,
  'seed' | 'tests' | 'broker' | 'surveyRounds' | 'wiring' | 'build' | 'networkKey'
> {
  readonly file: string;
  readonly folder: string;
  /** Absent if no board speaks Motewise's protocol. The rig then has no gateway. */
  readonly sink?: string;
  readonly boards: readonly BoardSpec[];
  /** Its nodes are the boards that may have a radio, in their order. */
  readonly network: Network;
  /** Given if the links follow from the positions alone. */
  readonly ranges?: Ranges;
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
    const nodeIds = boards.filter(({ protocol }) => protocol === 'motewise').map(({ id }) => id);
    const { seed, broker, surveyRounds, wiring, build, networkKey } = data;
    const requireNode = (key: string, id: string): void => {
      if (nodeIds.includes(id)) return;
      const isBoard = boards.some((board) => board.id === id);
      throw blame([key], `${quote(id)} is ${isBoard ? 'only a console' : 'not a board'}`);
    };
    if (data.sink !== undefined) requireNode('sink', data.sink);
    if (Array.isArray(wiring)) for (const id of wiring) requireNode('wiring', id);
    const tests = resolve(folder, data.tests);
    if (!existsSync(tests)) throw blame(['tests'], `${tests} does not exist`);
    return {
      file: realpathSync(given),
      folder,
      seed,
      tests,
      broker,
      surveyRounds,
      wiring,
      build,
      networkKey,
      sink: data.sink ?? nodeIds.at(0),
      boards,
      ...(await readMedium(data.medium, boards, folder, blame)),
    };
  });
}
