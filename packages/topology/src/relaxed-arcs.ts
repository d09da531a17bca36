import type { Arcs } from './arcs.js';
import { NO_ARC } from './rooted-forest.js';

/**
 * The links that either end has for less than `cap`. In place of all the others, a node gets one
 * arc straight to node 0, with no reverse, at the least that one of them could cost it. Any tree
 * therefore has a counterpart here that costs no more.
 */
export function relaxArcs(arcs: Arcs, cap: number): Omit<Arcs, 'horizon'> {
  const { nodeCount } = arcs;
  const limits = arcs.horizon.map((horizon) => Math.min(horizon, cap));
  const isCheap = (arc: number): boolean => arcs.cost[arc] < limits[arcs.from[arc]];
  const offsets = new Int32Array(nodeCount + 1);
  const placeOf = new Int32Array(arcs.to.length);
  const kept: { node: number; arc: number }[] = [];
  for (let node = 0; node < nodeCount; node++) {
    const dear: number[] = [];
    let omitsAny = arcs.horizon[node] < Infinity;
    for (let arc = arcs.offsets[node]; arc < arcs.offsets[node + 1]; arc++) {
      if (isCheap(arc)) placeOf[arc] = kept.push({ node, arc }) - 1;
      else if (isCheap(arcs.reverse[arc])) dear.push(arc);
      else omitsAny = true;
    }
    if (omitsAny) kept.push({ node, arc: NO_ARC });
    for (const arc of dear) placeOf[arc] = kept.push({ node, arc }) - 1;
    offsets[node + 1] = kept.length;
  }
  return {
    nodeCount,
    offsets,
    from: Int32Array.from(kept, ({ node }) => node),
    to: Int32Array.from(kept, ({ arc }) => (arc === NO_ARC ? 0 : arcs.to[arc])),
    reverse: Int32Array.from(kept, ({ arc }) =>
      arc === NO_ARC ? arc : placeOf[arcs.reverse[arc]],
    ),
    cost: Int32Array.from(kept, ({ node, arc }) =>
      arc === NO_ARC ? limits[node] : arcs.cost[arc],
    ),
  };
}
