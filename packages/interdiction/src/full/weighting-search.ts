import type { Budget, Random } from '@motewise/core';
import type { Model } from '../model/model.js';
import { totalCost } from '../model/placement.js';
import { findOpenRoutes, RoutePool } from './route-pool.js';
import type { Route } from './routes.js';

/** The search gives up after this many fruitless moves for each pair of sensors. */
const PATIENCE = 100;
const MAX_POOL_SIZE = 5_000_000;

/**
 * Keeps a placement cheaper than the best one, and moves its sensors onto open routes. Routes are
 * found only as they turn out to be open, so their number does not matter. Returns those too.
 */
export function improveByWeighting(
  model: Model,
  start: readonly number[],
  random: Random,
  budget: Budget,
): { sites: number[]; routes: Route[] } {
  const { costs, chains } = model;
  const pool = new RoutePool(model);
  const chainSteps = chains.reduce(
    (sum, { sites, heads }) => sum + 10 * sites.length + heads.length,
    0,
  );
  const movedAt = new Float64Array(costs.length);
  const chosen: number[] = [];
  let [best, ceiling, move] = [[...start], totalCost(costs, start), 0];
  function toggle(site: number): void {
    if (pool.watched[site]) chosen.splice(chosen.indexOf(site), 1);
    else chosen.push(site);
    pool.toggle(site);
    movedAt[site] = move;
  }
  /** The site with the highest score for its cost, times `sign`; one moved `recently` only if no other is left. */
  function pick(sites: readonly number[], sign: number, recently: number): number {
    let [lead, leadValue] = [sites[0], -Infinity];
    for (const site of sites) {
      const value =
        movedAt[site] >= recently ? -Infinity : (sign * pool.scores[site]) / costs[site];
      if (value > leadValue || (value === leadValue && movedAt[site] < movedAt[lead]))
        [lead, leadValue] = [site, value];
    }
    pool.steps += 2 * sites.length + 20;
    return lead;
  }

  const free = [...costs.keys()].filter((site) => costs[site] === 0);
  for (const site of free) pool.toggle(site);
  for (const site of start) if (costs[site] > 0) toggle(site);
  for (
    let idle = 0;
    ceiling > 0 && idle < PATIENCE * best.length ** 2 && pool.size < MAX_POOL_SIZE;
    idle++
  ) {
    if (!budget.spend(pool.steps, 'weighting')) break;
    [pool.steps, move] = [0, move + 1];
    while (totalCost(costs, chosen) >= ceiling * (1 - 1e-9)) toggle(pick(chosen, -1, move - 1));
    if (pool.open.size === 0) {
      for (const chain of chains)
        for (const route of findOpenRoutes(chain, pool.watched)) pool.add(route);
      pool.steps += chainSteps;
      if (pool.open.size === 0)
        [best, ceiling, idle] = [[...free, ...chosen], totalCost(costs, chosen), 0];
      continue;
    }
    pool.stressOpenRoutes();
    const usable = pool.routes[[...pool.open][random.int(pool.open.size)]].sites.filter(
      (site) => costs[site] < ceiling,
    );
    if (usable.length === 0) break;
    toggle(pick(usable, 1, move));
  }
  return { sites: best, routes: pool.routes };
}
