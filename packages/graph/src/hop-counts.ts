import { requireNumber } from '@motewise/core';
import { toGraph, type GraphLike } from './to-graph.js';

/** The fewest edges from node index `source` to each node, or -1 where there is no path. */
export function hopCounts(graph: GraphLike, source: number): Int32Array {
  const { ids, offsets, targets } = toGraph(graph);
  requireNumber(source, 'source', { integer: true, min: 0, max: ids.length - 1 });
  const hops = new Int32Array(ids.length).fill(-1);
  const queue = new Int32Array(ids.length);
  hops[source] = 0;
  queue[0] = source;
  for (let head = 0, tail = 1; head < tail; head++) {
    const node = queue[head];
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (hops[targets[at]] >= 0) continue;
      hops[targets[at]] = hops[node] + 1;
      queue[tail++] = targets[at];
    }
  }
  return hops;
}
