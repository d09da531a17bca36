import { toGraph, type Graph, type GraphLike } from '@motewise/graph';
import { toColoring, type Coloring } from './coloring.js';
import { UNCOLORED } from './first-fit.js';
import { Tournament } from './tournament.js';

/**
 * Always colors the node whose neighbors show the most colors, and of those the one with the most
 * uncolored neighbors (Brélaz, 1979). Exact on bipartite graphs, in O((nodes + edges) log nodes).
 */
export function dsaturColoring(graph: GraphLike): Coloring {
  graph = toGraph(graph);
  const { colors, clique } = dsatur(graph);
  return toColoring(graph, colors, clique);
}

/** The first nodes colored form a clique, for as long as each needs a new color. */
export function dsatur({ ids, offsets, targets }: Graph): { colors: Int32Array; clique: number[] } {
  const size = ids.length;
  const colors = new Int32Array(size).fill(UNCOLORED);
  const urgency = new Tournament(size);
  for (let node = 0; node < size; node++) urgency.set(node, offsets[node + 1] - offsets[node]);
  // Bit `color % 32` of `seen[color >> 5][node]` is set once a neighbor has that color.
  const seen: Int32Array[] = [];
  const clique: number[] = [];

  for (let turn = 0; turn < size; turn++) {
    const node = urgency.winner();
    urgency.set(node, -Infinity);
    let color = 0;
    while (color >> 5 < seen.length && seen[color >> 5][node] & (1 << color)) color++;
    colors[node] = color;
    if (color === turn) clique.push(node);

    const plane = (seen[color >> 5] ??= new Int32Array(size));
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = targets[at];
      if (colors[other] !== UNCOLORED) continue;
      urgency.add(other, plane[other] & (1 << color) ? -1 : size - 1);
      plane[other] |= 1 << color;
    }
  }
  return { colors, clique };
}
