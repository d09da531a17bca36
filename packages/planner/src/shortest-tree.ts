import TinyQueue from 'tinyqueue';
import type { Uplinks } from './uplinks.js';

/**
 * Each node's first link on its route of fewest expected tries, or -1, by Dijkstra's algorithm.
 * A try into the sink counts `sinkPrice` times.
 */
export function shortestTree(uplinks: Uplinks, sinkPrice: number): Int32Array {
  const { index, sink, success, choices } = uplinks;
  const entering = index.ids.map((): number[] => []);
  for (const links of choices) for (const link of links) entering[index.to[link]].push(link);

  const uplink = new Int32Array(index.ids.length).fill(-1);
  const best = new Float64Array(index.ids.length).fill(Infinity);
  const open = new TinyQueue([{ node: sink, tries: 0 }], (a, b) => a.tries - b.tries);
  for (let next = open.pop(); next; next = open.pop()) {
    if (next.tries > best[next.node]) continue;
    for (const link of entering[next.node]) {
      const node = index.from[link];
      const tries = next.tries + (next.node === sink ? sinkPrice : 1) / success[link];
      if (tries >= best[node]) continue;
      best[node] = tries;
      uplink[node] = link;
      open.push({ node, tries });
    }
  }
  return uplink;
}
