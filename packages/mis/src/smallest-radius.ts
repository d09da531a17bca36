import { InputError, quote, requireNumber } from '@motewise/core';
import { toGraph, type GraphLike } from '@motewise/graph';
import { chooseIfFree } from './greedy.js';

/**
 * Chooses nodes by rising interference range, given in the order of `graph.ids` (Li and Wang,
 * Algorithm 1). Finds at least 1/5 of the most nodes possible in the mutual-inclusion and conflict
 * graphs, and 1/40 in the interference and disk graphs. Needs no positions.
 */
export function smallestRadiusIndependentSet(
  graph: GraphLike,
  interferenceRangesM: ArrayLike<number>,
): { readonly nodes: string[] } {
  graph = toGraph(graph);
  const { ids } = graph;
  if (interferenceRangesM.length !== ids.length) {
    const reason = `has ${interferenceRangesM.length} values for ${ids.length} nodes`;
    throw new InputError(reason, { item: 'interference ranges' });
  }
  const radii = ids.map((id, node) =>
    requireNumber(interferenceRangesM[node], `interference range of node ${quote(id)}`, { min: 0 }),
  );
  const chosen = new Uint8Array(ids.length);
  for (const node of [...ids.keys()].sort((a, b) => radii[a] - radii[b])) {
    chooseIfFree(graph, chosen, node);
  }
  return { nodes: ids.filter((_, node) => chosen[node]) };
}
