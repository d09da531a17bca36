import { InputError } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import { indexLinks, neighborGraph, type LinkIndex, type Network } from '@motewise/radio';
import { packRows, RowUnion } from './row-union.js';

/** 400 MB of adjacency: 200,000 nodes with 500 conflicts each. */
const MAX_CONFLICTS = 50_000_000;

/**
 * Joins two nodes that cannot share a beacon slot: one is a neighbor of the other, or has a
 * neighbor that hears the other. A coloring of this graph is a beacon schedule.
 */
export function beaconConflictGraph(network: Network | LinkIndex): Graph {
  const links = 'links' in network ? indexLinks(network) : network;
  const { ids } = links;
  const neighbors = neighborGraph(links);
  const neighborRows = packRows(neighbors.offsets, neighbors.targets);
  const heardRows = packRows(
    links.incomingOffsets,
    links.incoming.map((link) => links.from[link]),
  );

  const conflicts = new RowUnion(ids.length);
  const offsets = new Int32Array(ids.length + 1);
  const rows = ids.map((_, node) => {
    conflicts.add(neighborRows, node);
    for (let at = neighbors.offsets[node]; at < neighbors.offsets[node + 1]; at++) {
      conflicts.add(heardRows, neighbors.targets[at]);
    }
    for (let link = links.offsets[node]; link < links.offsets[node + 1]; link++) {
      conflicts.add(neighborRows, links.to[link]);
    }
    const row = conflicts.drainWithout(node);
    offsets[node + 1] = offsets[node] + row.length;
    if (offsets[node + 1] > 2 * MAX_CONFLICTS) {
      throw new InputError(`has more than ${MAX_CONFLICTS} beacon conflicts`, { item: 'network' });
    }
    return row;
  });
  const targets = new Int32Array(offsets[ids.length]);
  rows.forEach((row, node) => targets.set(row, offsets[node]));
  return { ids, offsets, targets };
}
