import { InputError } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import { indexLinks, isLinkIndex, type LinkIndex } from './link-index.js';
import { neighborGraph } from './neighbor-graph.js';
import { packRows, RowUnion } from './row-union.js';
import { toNetwork, type NetworkLike } from './to-network.js';
import { withWeights } from './weights.js';

/** 400 MB of adjacency: 200,000 nodes with 500 conflicts each. */
const MAX_CONFLICTS = 50_000_000;

type Rows = Pick<Graph, 'offsets' | 'targets'>;

/**
 * Joins two nodes that cannot share a beacon slot: one is a neighbor of the other, or has a
 * neighbor that hears the other. A coloring of this graph is a beacon schedule.
 */
export function beaconConflictGraph(network: NetworkLike | LinkIndex): Graph {
  if (!isLinkIndex(network)) {
    const whole = toNetwork(network);
    return withWeights(beaconConflictGraph(indexLinks(whole)), whole.nodes);
  }
  const links = network;
  const senders = links.incoming.map((link) => links.from[link]);
  return conflictsAmong(
    neighborGraph(links),
    { offsets: links.incomingOffsets, targets: senders },
    { offsets: links.offsets, targets: links.to },
  );
}

/** The same from each node's neighbors, the senders that it hears, and the nodes that hear it. */
export function conflictsAmong(neighbors: Graph, heard: Rows, hearers: Rows): Graph {
  const { ids } = neighbors;
  const neighborRows = packRows(neighbors.offsets, neighbors.targets);
  const heardRows = heard === neighbors ? neighborRows : packRows(heard.offsets, heard.targets);
  const conflicts = new RowUnion(ids.length);
  const offsets = new Int32Array(ids.length + 1);
  let targets = new Int32Array(ids.length + 4 * hearers.targets.length);
  for (let node = 0; node < ids.length; node++) {
    conflicts.add(neighborRows, node);
    for (let at = neighbors.offsets[node]; at < neighbors.offsets[node + 1]; at++) {
      conflicts.add(heardRows, neighbors.targets[at]);
    }
    // Where nodes hear their neighbors only, this would add the same rows again.
    for (
      let at = hearers.offsets[node];
      heard !== neighbors && at < hearers.offsets[node + 1];
      at++
    ) {
      conflicts.add(neighborRows, hearers.targets[at]);
    }
    if (offsets[node] + ids.length > targets.length) {
      const longer = new Int32Array(2 * targets.length);
      longer.set(targets);
      targets = longer;
    }
    offsets[node + 1] = conflicts.drainWithout(node, targets, offsets[node]);
    if (offsets[node + 1] > 2 * MAX_CONFLICTS) {
      throw new InputError(`has more than ${MAX_CONFLICTS} beacon conflicts`, { item: 'network' });
    }
  }
  return { ids, offsets, targets: targets.slice(0, offsets[ids.length]) };
}
