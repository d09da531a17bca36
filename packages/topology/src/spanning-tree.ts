import { DisjointSets } from '@motewise/graph';
import type { Arcs, Forest } from './arcs.js';

/** Kruskal's algorithm. Links of infinite weight are not used. */
export function lightestForest(arcs: Arcs, weigh: (arc: number) => number): Forest {
  const { nodeCount, from, to } = arcs;
  const weights = new Float64Array(from.length);
  const links = [...from.keys()].filter(
    (arc) => from[arc] < to[arc] && (weights[arc] = weigh(arc)) < Infinity,
  );
  const parts = new DisjointSets(nodeCount);
  return links
    .sort((a, b) => weights[a] - weights[b])
    .filter((arc) => parts.join(from[arc], to[arc]));
}

/** A spanning forest of the links that both ends can afford. */
export function affordableForest(arcs: Arcs, paid: ArrayLike<number>): Forest {
  const { from, to, reverse, cost } = arcs;
  return lightestForest(arcs, (arc) =>
    cost[arc] <= paid[from[arc]] && cost[reverse[arc]] <= paid[to[arc]]
      ? cost[arc] + cost[reverse[arc]]
      : Infinity,
  );
}
