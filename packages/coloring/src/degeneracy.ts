import type { Graph } from '@motewise/graph';

export interface Degeneracy {
  /** The nodes as they go when the one of least remaining degree is removed again and again. */
  readonly order: Int32Array;
  /** Each node's place in `order`. */
  readonly position: Int32Array;
  /** Each node's number of neighbors later in `order`. */
  readonly laterDegree: Int32Array;
}

/** Keeps the remaining nodes sorted by degree in one array, in O(nodes + edges). */
export function degeneracyOrder({ ids, offsets, targets }: Graph): Degeneracy {
  const size = ids.length;
  const degree = new Int32Array(size);
  const bucketStart = new Int32Array(size + 1);
  for (let node = 0; node < size; node++) {
    degree[node] = offsets[node + 1] - offsets[node];
    bucketStart[degree[node]]++;
  }
  for (let bucket = 1; bucket <= size; bucket++) bucketStart[bucket] += bucketStart[bucket - 1];
  const order = new Int32Array(size);
  const position = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    position[node] = --bucketStart[degree[node]];
    order[position[node]] = node;
  }

  for (let removed = 0; removed < size; removed++) {
    const node = order[removed];
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = targets[at];
      const place = position[other];
      if (place < removed) continue;
      const bucket = degree[other]--;
      const front = Math.max(bucketStart[bucket], removed + 1);
      bucketStart[bucket] = front + 1;
      const displaced = order[front];
      order[place] = displaced;
      position[displaced] = place;
      order[front] = other;
      position[other] = front;
    }
  }
  return { order, position, laterDegree: degree };
}

/** The clique that remains at the end of the removals. */
export function terminalClique({ order, laterDegree }: Degeneracy): number[] {
  const clique: number[] = [];
  for (let at = order.length - 1; at >= 0 && laterDegree[order[at]] === clique.length; at--) {
    clique.push(order[at]);
  }
  return clique;
}
