import { Dijkstra } from '@motewise/graph';
import { canRelay, otherEnd, type Mesh, type Pair } from './mesh.js';

export interface Routes {
  /** The transmissions from each node to the nearest source; Infinity without a route. */
  readonly costs: Float64Array;
  /** The first link of each node's route. */
  readonly firstHops: ReadonlyMap<number, Pair>;
  /** The nodes reached, cheapest first. */
  readonly order: readonly number[];
}

export interface RouteRules {
  readonly relays?: (node: number) => boolean;
  readonly uses?: (pair: Pair) => boolean;
  /** The costs to beat. Nodes that cannot are left as they are, and out of the order. */
  readonly costsNow?: Float64Array;
}

/** Dijkstra's algorithm from all `sources` at once. A route ends at a node that cannot relay. */
export function findRoutes(mesh: Mesh, sources: readonly number[], rules: RouteRules = {}): Routes {
  const { relays = (node) => canRelay(mesh.nodes[node]), uses, costsNow } = rules;
  const search = new Dijkstra(mesh.nodes.length);
  const costs = search.distances;
  if (costsNow) costs.set(costsNow);
  const firstHops = new Map<number, Pair>();
  const order: number[] = [];
  // A source is searched from even if it costs nothing already.
  for (const source of sources) costs[source] = Infinity;
  for (const source of sources) search.reach(source, 0);
  for (let node = search.next(); node >= 0; node = search.next()) {
    order.push(node);
    if (costs[node] > 0 && !relays(node)) continue;
    for (const pair of mesh.pairsAt[node]) {
      const [next, cost] = [otherEnd(pair, node), costs[node] + pair.cost];
      if (cost >= costs[next] || (uses && !uses(pair))) continue;
      firstHops.set(next, pair);
      search.reach(next, cost);
    }
  }
  return { costs, firstHops, order };
}

export function totalCost(costs: Float64Array, nodes: readonly number[]): number {
  return nodes.reduce((sum, node) => sum + costs[node], 0);
}

/** The groups that working links form among `members`, largest first. */
export function groupsOf(mesh: Mesh, members: readonly number[]): number[][] {
  const left = new Set(members);
  const groups: number[][] = [];
  for (const start of members) {
    if (!left.delete(start)) continue;
    const group = [start];
    for (const node of group) {
      for (const pair of mesh.pairsAt[node]) {
        if (pair.cost < Infinity && left.delete(otherEnd(pair, node)))
          group.push(otherEnd(pair, node));
      }
    }
    groups.push(group);
  }
  return groups.sort((a, b) => b.length - a.length);
}
