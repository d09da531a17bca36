import { serveEveryone, type Instance } from '../model/instance.js';
import { transpose } from '../model/lists.js';
import type { PriceSearch } from './price-search.js';

/** Opens the most used facilities first, but none whose clients have mostly paid for another. */
export function roundUsage(core: Instance, { usage, best: { prices } }: PriceSearch): Uint8Array {
  const { starts, items, costs } = transpose(core.offers, usage.length);
  const ranked = core.candidates.toSorted((a, b) => usage[b] - usage[a]);
  const hasPaid = new Uint8Array(prices.length);
  const taken: number[] = [];
  const passed: number[] = [];
  for (const facility of ranked) {
    const payers: number[] = [];
    let balance = 0;
    for (let at = starts[facility]; at < starts[facility + 1]; at++) {
      const surplus = prices[items[at]] - costs[at];
      if (surplus <= 0) continue;
      payers.push(items[at]);
      balance += hasPaid[items[at]] ? -3 * surplus : surplus;
    }
    const opens = usage[facility] > 0.5 || (usage[facility] > 0.05 && balance > 0);
    (opens ? taken : passed).push(facility);
    if (opens) for (const client of payers) hasPaid[client] = 1;
  }
  const open = new Uint8Array(usage.length);
  for (const facility of [...taken, ...passed].slice(0, core.count ?? taken.length))
    open[facility] = 1;
  if (core.count === undefined) serveEveryone(core, open);
  return open;
}
