import type { Graph } from '@motewise/graph';
import { prefetchRows } from './prefetch-rows.js';

export const UNCOLORED = -1;

const PREFETCH_BATCH = 64;

/** Gives each node of `order` in turn the lowest color that none of its neighbors has. */
export function firstFit(
  graph: Graph,
  order: Int32Array,
  colors: Int32Array = new Int32Array(graph.ids.length).fill(UNCOLORED),
): Int32Array {
  const { ids, offsets, targets } = graph;
  // Shifted by one, so that uncolored neighbors need no test.
  const takenBeforeTurn = new Int32Array(ids.length + 2);
  for (let turn = 0; turn < order.length; turn++) {
    if (turn % PREFETCH_BATCH === 0)
      prefetchRows(graph, order, turn, Math.min(turn + PREFETCH_BATCH, order.length));
    const node = order[turn];
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      takenBeforeTurn[colors[targets[at]] + 1] = turn + 1;
    }
    let color = 0;
    while (takenBeforeTurn[color + 1] === turn + 1) color++;
    colors[node] = color;
  }
  return colors;
}
