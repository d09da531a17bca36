import { toGraph, type GraphLike } from './to-graph.js';

export interface SpanningForest {
  /** Each node's parent, or -1 for a root. */
  readonly parents: Int32Array;
  /** Each node's root: the lowest index in its connected component. */
  readonly roots: Int32Array;
}

/** A breadth-first tree of each connected component, in O(nodes + edges). */
export function spanningForest(graph: GraphLike): SpanningForest {
  const { ids, offsets, targets } = toGraph(graph);
  const parents = new Int32Array(ids.length).fill(-1);
  const roots = new Int32Array(ids.length).fill(-1);
  const queue = new Int32Array(ids.length);
  for (let root = 0; root < ids.length; root++) {
    if (roots[root] >= 0) continue;
    roots[root] = queue[0] = root;
    for (let head = 0, tail = 1; head < tail; head++) {
      const node = queue[head];
      for (const other of targets.subarray(offsets[node], offsets[node + 1])) {
        if (roots[other] >= 0) continue;
        roots[other] = root;
        parents[other] = node;
        queue[tail++] = other;
      }
    }
  }
  return { parents, roots };
}
