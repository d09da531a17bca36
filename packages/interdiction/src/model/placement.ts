import type { Placement } from '../problem.js';
import type { Model } from './model.js';

export function totalCost(costs: readonly number[], sites: readonly number[]): number {
  return sites.reduce((sum, site) => sum + costs[site], 0);
}

/** By site: 1 for those listed. */
export function toMask({ costs }: Model, sites: readonly number[]): Uint8Array {
  const mask = new Uint8Array(costs.length);
  for (const site of sites) mask[site] = 1;
  return mask;
}

export function toPlacement({ ids, edges, costs }: Model, sites: readonly number[]): Placement {
  const sorted = sites.toSorted((a, b) => a - b);
  return {
    nodes: sorted.filter((site) => site < ids.length).map((site) => ids[site]),
    edges: sorted
      .filter((site) => site >= ids.length)
      .map((site) => edges[site - ids.length])
      .map(([from, to]) => [ids[from], ids[to]]),
    cost: totalCost(costs, sites),
  };
}

/** Leaves out the places that the model lacks, which no evader passes. */
export function toSites({ ids, edges }: Model, placement: Partial<Placement>): number[] {
  const nodes = new Set(placement.nodes);
  const pairs = new Set(placement.edges?.map((edge) => JSON.stringify(edge)));
  return [
    ...ids.flatMap((id, node) => (nodes.has(id) ? node : [])),
    ...edges.flatMap(([from, to], at) =>
      pairs.has(JSON.stringify([ids[from], ids[to]])) ? ids.length + at : [],
    ),
  ];
}
