import { graphFromPairs, neighborsOf } from '@motewise/graph';
import type { Edge, Model } from './model.js';

/**
 * The links that a search may use, each as two arcs. Node `i` has arcs `offsets[i]` to
 * `offsets[i + 1] - 1`, by rising setting. A node pays for the dearest of its arcs in use.
 */
export interface Arcs {
  readonly nodeCount: number;
  readonly offsets: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly reverse: Int32Array;
  /** The listeners that the sender disturbs when it reaches this far. */
  readonly cost: Int32Array;
  /** A link that is left out costs the node at least this. Infinity if it has none. */
  readonly horizon: Float64Array;
}

/** A set of links, as one arc of each. */
export type Forest = readonly number[];

/** `pairs` holds two nodes for each link; `lastListed` the setting below which none is left out. */
export function createArcs(model: Model, pairs: number[], lastListed: readonly number[]): Arcs {
  const graph = graphFromPairs(model.ids, pairs);
  const { offsets } = graph;
  const nodeCount = model.ids.length;
  const [from, to, reverse, cost] = [0, 1, 2, 3].map(() => new Int32Array(graph.targets.length));
  const horizon = new Float64Array(nodeCount).fill(Infinity);
  // The graph lists targets in ascending order, so a node's reverse arcs turn up in that order too.
  const arcAt = new Int32Array(to.length);
  const next = offsets.slice();
  for (let node = 0; node < nodeCount; node++) {
    const ranked = Array.from(neighborsOf(graph, node), (target, place) => ({
      target,
      place,
      setting: model.setting(node, target),
    })).sort((a, b) => a.setting - b.setting);
    const settings = ranked.map(({ setting }) => setting);
    cost.set(model.costs(node, settings), offsets[node]);
    if (lastListed[node] < Infinity) [horizon[node]] = model.costs(node, [lastListed[node]]);
    ranked.forEach(({ target, place }, rank) => {
      const arc = (arcAt[offsets[node] + place] = offsets[node] + rank);
      from[arc] = node;
      to[arc] = target;
      reverse[arc] = next[target]++;
    });
  }
  return { nodeCount, offsets, from, to, reverse: reverse.map((at) => arcAt[at]), cost, horizon };
}

export function nodeCosts(
  { nodeCount, from, to, reverse, cost }: Arcs,
  forest: Forest,
): Int32Array {
  const costs = new Int32Array(nodeCount);
  for (const arc of forest) {
    costs[from[arc]] = Math.max(costs[from[arc]], cost[arc]);
    costs[to[arc]] = Math.max(costs[to[arc]], cost[reverse[arc]]);
  }
  return costs;
}

export function totalCost(arcs: Arcs, forest: Forest): number {
  return nodeCosts(arcs, forest).reduce((sum, cost) => sum + cost, 0);
}

/** The first of the forests with the least cost. */
export function cheapest(arcs: Arcs, ...forests: Forest[]): Forest {
  return forests.reduce((best, next) =>
    totalCost(arcs, next) < totalCost(arcs, best) ? next : best,
  );
}

export function edgesOf({ from, to }: Arcs, forest: Forest): Edge[] {
  return forest.map((arc) => [from[arc], to[arc]]);
}

/** What some nodes pay for their cheapest links. */
export function nearestBound({ offsets, cost, horizon }: Arcs, nodes: Iterable<number>): number {
  let bound = 0;
  for (const node of nodes) {
    if (offsets[node] < offsets[node + 1]) bound += Math.min(cost[offsets[node]], horizon[node]);
  }
  return bound;
}
