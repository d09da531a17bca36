import type { CostTable } from '../problem.js';
import { requirePairs, type Costs, type PairLimit } from './instance.js';
import { ListBuilder, type Lists } from './lists.js';
import { Radius } from './radius.js';

/** Without a count, no optimum charges a client more than a facility of its own would. */
function findOffers({ facilities, clients, count }: CostTable, limit: PairLimit): Lists {
  const offers = new ListBuilder();
  const candidates = [...facilities.keys()].filter((at) => facilities[at].openingCost < Infinity);
  for (const { costs } of clients) {
    let most = Number.MAX_VALUE;
    if (count === undefined) {
      for (const at of candidates) most = Math.min(most, facilities[at].openingCost + costs[at]);
    }
    const useful = candidates.filter((at) => costs[at] <= most);
    for (const at of useful.sort((a, b) => costs[a] - costs[b])) offers.add(at, costs[at]);
    offers.endList();
    requirePairs(offers.size, limit);
  }
  return offers.finish();
}

export function tableModel(table: CostTable, limit: PairLimit): Costs {
  const { facilities, clients } = table;
  return {
    facilityIds: facilities.map(({ id }) => id),
    clientIds: clients.map(({ id }) => id),
    offers: findOffers(table, limit),
    serve(client, open) {
      const { costs } = clients[client];
      let best: [number, number] = [-1, Infinity];
      for (let at = 0; at < costs.length; at++) {
        if (open[at] && costs[at] < best[1]) best = [at, costs[at]];
      }
      return best;
    },
    radiusOf(facility) {
      const radius = new Radius(facilities[facility].openingCost);
      const distances = clients.map(({ costs, demand = 1 }) => costs[facility] / demand);
      const nearestFirst = [...distances.keys()].sort((a, b) => distances[a] - distances[b]);
      nearestFirst.every((at) => radius.add(distances[at], clients[at].demand ?? 1));
      return radius.value;
    },
    // Two facilities are as far apart as the cheapest way between them through a client.
    isShadowed(facility, radius, open) {
      const others = [...open.keys()].filter((at) => open[at]);
      return clients.some(({ costs, demand = 1 }) => {
        const left = 2 * radius * demand - costs[facility];
        return left >= 0 && others.some((other) => costs[other] <= left);
      });
    },
  };
}
