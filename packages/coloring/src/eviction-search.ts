import type { Attempt, Search } from './attempt.js';
import { UNCOLORED } from './first-fit.js';

/** Costs are blurred by up to this share, which keeps the search out of cycles. */
const NOISE = 0.3;
/** A price grows as about the 1.3th power of the number of evictions. */
const PRICE_GROWTH = 0.25;

/**
 * Gives each waiting node the color whose holders among its neighbors are cheapest to evict. A node
 * costs more each time it is evicted, so the hard ones settle first and the easy ones give way.
 * A move costs one node's degree, which suits large graphs that are tight only in places.
 */
export function evictionSearch({ graph, count, start, random }: Attempt): Search {
  const { offsets, targets } = graph;
  const colors = start.slice();
  const price = new Float64Array(colors.length).fill(1);
  // Shifted by one, so that waiting neighbors need no test.
  const cost = new Float64Array(count + 1);
  const waiting = [...colors.keys()].filter((node) => colors[node] === UNCOLORED);

  function roughlyCheapest(): number {
    let cheapest = 0;
    let lowest = Infinity;
    for (let color = 0; color < count; color++) {
      if (cost[color + 1] >= lowest) continue;
      const blurred = cost[color + 1] * (1 + NOISE * random.float());
      if (blurred >= lowest) continue;
      cheapest = color;
      lowest = blurred;
    }
    return cheapest;
  }

  function place(node: number): void {
    const end = offsets[node + 1];
    cost.fill(0);
    for (let at = offsets[node]; at < end; at++)
      cost[colors[targets[at]] + 1] += price[targets[at]];
    const cheapest = roughlyCheapest();
    colors[node] = cheapest;
    if (cost[cheapest + 1] === 0) return;
    for (let at = offsets[node]; at < end; at++) {
      const other = targets[at];
      if (colors[other] !== cheapest) continue;
      colors[other] = UNCOLORED;
      price[other] += price[other] ** PRICE_GROWTH;
      waiting.push(other);
    }
  }

  return (budget) => {
    while (waiting.length > 0) {
      const turn = random.int(waiting.length);
      const node = waiting[turn];
      if (!budget.spend(2 * (offsets[node + 1] - offsets[node]) + count + 150)) return 'undecided';
      waiting[turn] = waiting[waiting.length - 1];
      waiting.pop();
      place(node);
    }
    return colors;
  };
}
