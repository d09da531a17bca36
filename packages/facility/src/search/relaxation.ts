import type { Instance } from '../model/instance.js';

/** The problem with each client's need for a facility replaced by a price that it offers to pay. */
export interface Relaxation {
  readonly prices: Float64Array;
  /** Each facility's opening cost, less what its clients offer above their costs. -∞ if forced. */
  readonly netCosts: Float64Array;
  /** The facilities worth opening at these prices. */
  readonly chosen: readonly number[];
  /** The relaxation's optimum, which no placement undercuts. */
  readonly bound: number;
  /** The work that it took. */
  readonly steps: number;
}

function choose({ candidates, count }: Instance, netCosts: Float64Array): number[] {
  if (count === undefined) return candidates.filter((facility) => netCosts[facility] < 0);
  const last = Float64Array.from(candidates, (facility) => netCosts[facility]).sort()[count - 1];
  const below = candidates.filter((facility) => netCosts[facility] < last);
  return below.concat(candidates.filter((facility) => netCosts[facility] === last)).slice(0, count);
}

/** The Lagrangian relaxation, whose best bound is that of the linear program. */
export function relax(instance: Instance, prices: Float64Array): Relaxation {
  const { starts, items, costs } = instance.offers;
  const netCosts = instance.openingCosts.slice();
  let steps = 100 + 10 * prices.length + 5 * netCosts.length;
  if (instance.count !== undefined) steps += 50 * instance.candidates.length;
  let bound = 0;
  for (let client = 0; client < prices.length; client++) {
    const price = prices[client];
    const end = starts[client + 1];
    let at = starts[client];
    for (; at < end && costs[at] < price; at++) netCosts[items[at]] -= price - costs[at];
    steps += at - starts[client];
    bound += price;
  }
  for (const facility of instance.forced) {
    bound += netCosts[facility];
    netCosts[facility] = -Infinity;
  }
  const chosen = choose(instance, netCosts);
  for (const facility of chosen) if (netCosts[facility] > -Infinity) bound += netCosts[facility];
  return { prices, netCosts, chosen, bound, steps };
}

/** For each client, 1 less the chosen facilities that it pays for: the bound's slope in its price. */
export function findShortfalls(instance: Instance, { prices, chosen }: Relaxation): Float64Array {
  const { starts, items, costs } = instance.offers;
  const isChosen = new Uint8Array(instance.openingCosts.length);
  for (const facility of chosen) isChosen[facility] = 1;
  const shortfalls = new Float64Array(prices.length);
  for (let client = 0; client < prices.length; client++) {
    const price = prices[client];
    const end = starts[client + 1];
    let shortfall = 1;
    for (let at = starts[client]; at < end && costs[at] < price; at++)
      shortfall -= isChosen[items[at]];
    shortfalls[client] = shortfall;
  }
  return shortfalls;
}
