import { quote, toVerdict, type Verdict } from '@motewise/core';
import { indexIds, neighborsOf, toGraph, type Graph, type GraphLike } from '@motewise/graph';
import { readOptions } from '../input.js';
import type { Neighborcast, NeighborcastRequest } from './task.js';

export type NeighborcastClaim = Pick<Neighborcast, 'casts' | 'cost'>;

/** Replays the transmissions: each from a node that has the message, to neighbors, at the cost claimed. */
export function checkNeighborcast(
  graph: GraphLike,
  request: NeighborcastRequest,
  claim: NeighborcastClaim,
): Verdict {
  graph = toGraph(graph);
  request = readOptions(request);
  return toVerdict(faultsOf(graph, request, claim));
}

function* faultsOf(
  graph: Graph,
  { root, cost }: NeighborcastRequest,
  claim: NeighborcastClaim,
): Generator<string> {
  const indexOf = indexIds(graph.ids);
  const neighborIds = new Map<string, Set<string>>();
  for (const [id, node] of indexOf) {
    neighborIds.set(id, new Set(Array.from(neighborsOf(graph, node), (other) => graph.ids[other])));
  }
  const informed = new Set([root]);
  let total = 0;
  for (const { from, to } of claim.casts) {
    if (!informed.has(from)) yield `node ${quote(from)} sends before it has the message`;
    for (const id of to) {
      if (neighborIds.get(from)?.has(id)) informed.add(id);
      else yield `node ${quote(id)} is not a neighbor of ${quote(from)}`;
    }
    total +=
      typeof cost === 'function' ? cost(to.length) : 1 + cost.scale * to.length ** cost.exponent;
  }
  for (const id of graph.ids)
    if (!informed.has(id)) yield `node ${quote(id)} never gets the message`;
  if (!(Math.abs(total - claim.cost) <= 1e-9 * total))
    yield `the cost is ${total}, not ${claim.cost}`;
}
