import type { Graph } from '@motewise/graph';

/** Marks `node` in `chosen` unless one of its neighbors is marked. */
export function chooseIfFree({ offsets, targets }: Graph, chosen: Uint8Array, node: number): void {
  for (let at = offsets[node]; at < offsets[node + 1]; at++) if (chosen[targets[at]]) return;
  chosen[node] = 1;
}

/** Chooses nodes by falling weight per node ruled out. The result is maximal. */
export function greedySet(graph: Graph, weights: Float64Array): Uint8Array {
  const { offsets } = graph;
  const merit = weights.map((weight, node) => weight / (offsets[node + 1] - offsets[node] + 1));
  const chosen = new Uint8Array(weights.length);
  for (const node of [...merit.keys()].sort((a, b) => merit[b] - merit[a])) {
    chooseIfFree(graph, chosen, node);
  }
  return chosen;
}
