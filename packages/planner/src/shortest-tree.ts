import { Dijkstra } from '@motewise/graph';
import type { Uplinks } from './uplinks.js';

export interface ShortestTree {
  /** By node: its first link toward the sink, or -1, and the price of its route. */
  readonly uplink: Int32Array;
  readonly distance: Float64Array;
  /** The sink, then each node after its parent. */
  readonly order: readonly number[];
}

/** The cheapest routes, by Dijkstra's algorithm, when each expected try costs the prices of both ends. */
export function shortestTree(uplinks: Uplinks, prices: Float64Array): ShortestTree {
  const { index, sink, success, entering } = uplinks;
  const search = new Dijkstra(prices.length);
  const order: number[] = [];
  search.reach(sink, 0);
  for (let parent = search.next(); parent >= 0; parent = search.next()) {
    order.push(parent);
    for (const link of entering[parent]) {
      const node = index.from[link];
      const price = (prices[parent] + prices[node]) / success[link];
      search.reach(node, search.distances[parent] + price, link);
    }
  }
  return { uplink: search.via, distance: search.distances, order };
}
