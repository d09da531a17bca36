import type { Model } from '../model/model.js';
import { indexBySite, type Cover } from './cover.js';
import type { Route } from './routes.js';

/**
 * Takes the site that stops the most routes for its cost: within the harmonic number of the count
 * of routes (Corollary 1). The prices paid, scaled down until no site is overpaid, bound the optimum.
 */
export function hitGreedily({ costs }: Model, routes: readonly Route[]): Cover {
  const passing = indexBySite(
    costs.length,
    routes.map(({ sites }) => sites),
  );
  const open = passing.map(({ length }) => length);
  const paid = costs.map(() => 0);
  const isStopped = new Uint8Array(routes.length);
  const sites: number[] = [];
  let total = 0;
  for (;;) {
    let [best, price] = [-1, Infinity];
    for (let site = 0; site < costs.length; site++) {
      if (open[site] > 0 && costs[site] / open[site] < price)
        [best, price] = [site, costs[site] / open[site]];
    }
    if (best < 0) break;
    sites.push(best);
    total += costs[best];
    for (const route of passing[best].filter((at) => !isStopped[at])) {
      isStopped[route] = 1;
      for (const site of routes[route].sites) {
        open[site]--;
        paid[site] += price;
      }
    }
  }
  const overpaid = costs.reduce(
    (most, cost, site) => (paid[site] > 0 ? Math.max(most, paid[site] / cost) : most),
    1,
  );
  return { sites, bound: total / overpaid };
}
