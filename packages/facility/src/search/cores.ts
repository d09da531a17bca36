import { clientCount, type Instance } from '../model/instance.js';
import { ListBuilder } from '../model/lists.js';
import type { Relaxation } from './relaxation.js';

/** Keeps every placement that costs at most `most`: the offers dropped would lift the bound past it. */
export function provenCore(instance: Instance, relaxation: Relaxation, most: number): Instance {
  const { prices, netCosts, chosen, bound } = relaxation;
  const { starts, items, costs } = instance.offers;
  const slack = most - bound;
  // With a count, a facility enters only in place of the worst chosen one, and leaves likewise.
  const nets = instance.candidates.map((facility) => netCosts[facility]).sort((a, b) => a - b);
  const [worstIn, bestOut] =
    instance.count === undefined
      ? [0, 0]
      : [nets[chosen.length - 1], nets[chosen.length] ?? Infinity];
  const toOpen = netCosts.map((net) => (net > worstIn ? net - worstIn : 0));
  const mustOpen = (facility: number): boolean => bestOut - netCosts[facility] > slack;
  const offers = new ListBuilder();
  for (let client = 0; client < prices.length; client++) {
    for (let at = starts[client]; at < starts[client + 1]; at++) {
      const facility = items[at];
      const toUse = Math.max(0, costs[at] - prices[client]);
      if (toUse > slack) break;
      if (toOpen[facility] + toUse <= slack) offers.add(facility, costs[at]);
      if (mustOpen(facility)) break;
    }
    offers.endList();
  }
  const candidates = instance.candidates.filter((facility) => toOpen[facility] <= slack);
  return { ...instance, candidates, forced: candidates.filter(mustOpen), offers: offers.finish() };
}

/** A client's offers past this many open ones hardly ever matter to a nearby placement. */
const OPEN_OFFERS = 4;

/** Where a cheaper placement is likely: `open`, and the `size` facilities of least net cost. */
export function likelyCore(
  instance: Instance,
  { netCosts }: Relaxation,
  open: Uint8Array,
  size: number,
): Instance {
  const { starts, items, costs } = instance.offers;
  const kept = open.slice();
  const ranked = instance.candidates.toSorted((a, b) => netCosts[a] - netCosts[b]);
  for (const facility of ranked.slice(0, size)) kept[facility] = 1;
  const offers = new ListBuilder();
  for (let client = 0; client < clientCount(instance); client++) {
    for (let at = starts[client], seen = 0; at < starts[client + 1] && seen < OPEN_OFFERS; at++) {
      if (kept[items[at]]) offers.add(items[at], costs[at]);
      seen += open[items[at]];
    }
    offers.endList();
  }
  const candidates = instance.candidates.filter((facility) => kept[facility]);
  return { ...instance, candidates, offers: offers.finish() };
}
