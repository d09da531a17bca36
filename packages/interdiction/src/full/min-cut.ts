import { maxFlow, type Arc } from '@motewise/graph';
import { canEscape, successorsOf, type Chain } from '../model/chain.js';
import type { Model } from '../model/model.js';
import { totalCost } from '../model/placement.js';
import type { Cover } from './cover.js';

/** The cheapest sites that stop one evader (Theorem 7). State `s` is the arc from 2s to 2s + 1. */
export function cutChain(chain: Chain, costs: readonly number[]): Cover {
  const [source, sink] = [2 * chain.sites.length, 2 * chain.sites.length + 1];
  const arcs: Arc[] = [];
  const join = (from: number, to: number, capacity = Infinity): number =>
    arcs.push({ from, to, capacity });
  chain.sites.forEach((site, state) => {
    join(2 * state, 2 * state + 1, costs[site]);
    if (chain.starts[state] > 0) join(source, 2 * state);
    if (chain.arrivals[state] > 0) join(2 * state + 1, sink);
    for (const next of successorsOf(chain, state)) join(2 * state + 1, 2 * next);
  });
  const { sourceSide } = maxFlow(sink + 1, arcs, source, sink);
  const sites = chain.sites.filter((_, state) => sourceSide[2 * state] > sourceSide[2 * state + 1]);
  return { sites, bound: totalCost(costs, sites) };
}

/** Cuts the evaders in turn, each with the earlier sensors free. */
export function cutInTurn({ chains, costs }: Model): Cover {
  const prices = [...costs];
  const watched = new Uint8Array(costs.length);
  let bound = 0;
  for (const chain of chains) {
    if (!canEscape(chain, watched)) continue;
    bound = Math.max(bound, cutChain(chain, costs).bound);
    for (const site of cutChain(chain, prices).sites) [prices[site], watched[site]] = [0, 1];
  }
  return { sites: [...costs.keys()].filter((site) => watched[site]), bound };
}
