import { cheapestPaths, type FlowNetwork } from './paths.js';

export type Objective = 'total' | 'max-min';

/**
 * Weak duality. A slot earns `richest` at most at these prices, and a packet pays at least for its
 * cheapest path, which limits the packets a slot.
 */
export function boundAt(
  network: FlowNetwork,
  objective: Objective,
  prices: Float64Array,
  richest: number,
): number {
  const offers = cheapestPaths(network, (link) => prices[link]).map(({ request, links }) => ({
    demand: network.requests[request].demand,
    cost: links.reduce((sum, link) => sum + prices[link], 0),
  }));
  if (objective === 'max-min') {
    const cost = offers.reduce((sum, offer) => sum + offer.demand * offer.cost, 0);
    return cost > richest ? richest / cost : Math.min(1, offers.length);
  }
  let [left, total] = [richest, 0];
  for (const { demand, cost } of offers.sort((a, b) => a.cost - b.cost)) {
    const flow = cost > 0 ? Math.min(demand, Math.max(0, left) / cost) : demand;
    left -= flow * cost;
    total += flow;
  }
  return total;
}
