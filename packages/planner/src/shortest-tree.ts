import TinyQueue from 'tinyqueue';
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
  const uplink = new Int32Array(prices.length).fill(-1);
  const distance = new Float64Array(prices.length).fill(Infinity);
  const order: number[] = [];
  distance[sink] = 0;
  const open = new TinyQueue([{ node: sink, price: 0 }], (a, b) => a.price - b.price);
  for (let next = open.pop(); next; next = open.pop()) {
    if (next.price > distance[next.node]) continue;
    order.push(next.node);
    for (const link of entering[next.node]) {
      const node = index.from[link];
      const price = next.price + (prices[next.node] + prices[node]) / success[link];
      if (price >= distance[node]) continue;
      distance[node] = price;
      uplink[node] = link;
      open.push({ node, price });
    }
  }
  return { uplink, distance, order };
}
