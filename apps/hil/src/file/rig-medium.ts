import { resolve } from 'node:path';
import { quote } from '@motewise/core';
import { readNetwork } from '@motewise/formats';
import { createNetwork, isPlaced, type Network, type Ranges } from '@motewise/radio';
import { hasSerialRadio } from './rig-boards.js';
import type { Blame } from './rig-document.js';
import type { BoardSpec, RigData } from './rig-schema.js';

/** Boards on one desk: each hears all the others. */
function completeNetwork(boards: readonly BoardSpec[]): Network {
  const links = boards.flatMap(({ id: from }) =>
    boards.flatMap(({ id: to }) => (from === to ? [] : { from, to, pdr: 1 })),
  );
  return { nodes: boards.map(({ id }) => ({ id })), links };
}

/** The links between the boards that may have a radio, and the ranges if the links follow from them alone. */
export async function readMedium(
  medium: RigData['medium'],
  all: readonly BoardSpec[],
  folder: string,
  blame: Blame,
): Promise<{ network: Network; ranges?: Ranges }> {
  const boards = all.filter((board) => hasSerialRadio(board) || board.driver === 'renode');
  if (!medium) {
    if (boards.every(({ protocol }) => protocol === 'console'))
      return { network: completeNetwork(boards) };
    const advice = 'give a range or files, or `protocol: console` for firmware of your own';
    throw blame(['medium'], `is missing: ${advice}`);
  }
  const ranges = { rangeM: medium.range, interferenceRangeM: medium.interferenceRange };
  if (medium.files) {
    const whole = await readNetwork(
      medium.files.map((file) => resolve(folder, file)),
      // A rig may well test a link that works one way only.
      { ...ranges, directed: true },
    );
    const nodes = boards.map((board) => {
      const node = whole.nodes.find(({ id }) => id === board.id);
      if (node) return node;
      const reason = `${quote(board.id)} is not a node in medium.files`;
      throw blame(['boards', all.indexOf(board), 'id'], reason);
    });
    const ids = new Set(boards.map(({ id }) => id));
    const links = whole.links.filter(({ from, to }) => ids.has(from) && ids.has(to));
    return { network: { nodes, links } };
  }
  if (medium.range === undefined)
    throw blame(['medium'], 'needs a range, or files with measured links');
  if ((medium.interferenceRange ?? Infinity) < medium.range)
    throw blame(['medium', 'interferenceRange'], 'must be at least the range');
  const unplaced = boards.find((board) => !isPlaced(board) || board.y === undefined);
  if (unplaced)
    throw blame(['boards', all.indexOf(unplaced)], 'needs x and y, since the medium is a range');
  const nodes = boards.map(({ id, x, y, z }) => ({ id, x, y, z }));
  return { network: createNetwork({ nodes, ...ranges }), ranges };
}
