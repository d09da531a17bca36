import FlatQueue from 'flatqueue';

/**
 * Dijkstra's algorithm on nodes numbered from 0. The caller walks the arcs, so the graph can have any
 * form, and the search can stop anywhere. No length may be negative.
 *
 * ```js
 * search.reach(source, 0);
 * for (let node = search.next(); node >= 0; node = search.next())
 *   for (const { to, length } of arcs[node]) search.reach(to, search.distances[node] + length, node);
 * ```
 */
export class Dijkstra {
  /** By node: the shortest distance so far, or `Infinity`. It is final once `next` has given the node. */
  readonly distances: Float64Array;
  /** By node: the `via` that came with that distance, or -1. */
  readonly via: Int32Array;
  private readonly queue = new FlatQueue<number>();
  /** The nodes that `next` has given. With those in the queue, they are all that was reached. */
  private readonly settled: number[] = [];

  constructor(nodeCount: number) {
    this.distances = new Float64Array(nodeCount).fill(Infinity);
    this.via = new Int32Array(nodeCount).fill(-1);
  }

  /** Offers a way to `node`, which is kept if it is the shortest yet. `via` is its last node or arc. */
  reach(node: number, distance: number, via = -1): void {
    if (distance < this.distances[node]) {
      this.distances[node] = distance;
      this.via[node] = via;
      this.queue.push(node, distance);
    }
  }

  /** The nearest node that has not been given yet, or -1 if there is none. */
  next(): number {
    const { queue, distances } = this;
    while (queue.length > 0) {
      const distance = queue.values[0];
      const node = queue.pop() as number;
      if (distance > distances[node]) continue;
      this.settled.push(node);
      return node;
    }
    return -1;
  }

  /** Forgets the search, in time that grows with what it reached and not with the graph. */
  reset(): void {
    const { queue, settled, distances, via } = this;
    for (let at = 0; at < queue.length; at++) settled.push(queue.ids[at]);
    for (let node = settled.pop(); node !== undefined; node = settled.pop()) {
      distances[node] = Infinity;
      via[node] = -1;
    }
    queue.clear();
  }
}
