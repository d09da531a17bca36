import { graphFromPairs, neighborsOf } from '@motewise/graph';
import { movementGraph } from '../line/line.js';
import type { Model } from '../model/model.js';
import { totalCost } from '../model/placement.js';
import { prune, type Cover } from './cover.js';
import type { Route } from './routes.js';

/** By site: the depth of a node, or of an edge's upper end. Undefined unless the evaders keep to a forest. */
export function findDepths(model: Model): number[] | undefined {
  const graph =
    model.edges.length > 0 ? graphFromPairs(model.ids, model.edges.flat()) : movementGraph(model);
  const depths = graph.ids.map(() => -1);
  let roots = 0;
  for (const root of depths.keys()) {
    if (depths[root] >= 0) continue;
    depths[root] = 0;
    roots++;
    const queue = [root];
    for (const node of queue) {
      for (const next of neighborsOf(graph, node)) {
        if (depths[next] >= 0) continue;
        depths[next] = depths[node] + 1;
        queue.push(next);
      }
    }
  }
  if (graph.targets.length / 2 !== depths.length - roots) return undefined;
  return [...depths, ...model.edges.map(([from, to]) => Math.min(depths[from], depths[to]))];
}

/** The routes with their top sites, the lowest top first. */
function fromBelow(
  routes: readonly Route[],
  depths: readonly number[],
): { sites: number[]; top: number }[] {
  return routes
    .map(({ sites }) => ({ sites, top: sites.reduce((a, b) => (depths[b] < depths[a] ? b : a)) }))
    .sort((a, b) => depths[b.top] - depths[a.top]);
}

/** Exact for nodes of equal cost (Theorem 2): the routes that get a sensor on top share no node. */
export function coverTreeNodes(
  model: Model,
  routes: readonly Route[],
  depths: readonly number[],
): Cover {
  const chosen = new Set<number>();
  for (const { sites, top } of fromBelow(routes, depths))
    if (!sites.some((site) => chosen.has(site))) chosen.add(top);
  return { sites: [...chosen], bound: totalCost(model.costs, [...chosen]) };
}

/** Within twice the optimum for edges (Proposition 1), by Garg, Vazirani and Yannakakis's primal-dual multicut. */
export function coverTreeEdges(
  model: Model,
  routes: readonly Route[],
  depths: readonly number[],
): Cover {
  const room = [...model.costs];
  const filled = new Set<number>();
  let flow = 0;
  for (const { sites } of fromBelow(routes, depths)) {
    const added = sites.reduce((least, site) => Math.min(least, room[site]), Infinity);
    flow += added;
    for (const site of sites) if ((room[site] -= added) === 0) filled.add(site);
  }
  return { sites: prune(model, [...filled].reverse()), bound: flow };
}
