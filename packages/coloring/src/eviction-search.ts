import type { Attempt, Search } from './attempt.js';
import { UNCOLORED } from './first-fit.js';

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

  function place(node: number): void {
    const end = offsets[node + 1];
    cost.fill(0);
    for (let at = offsets[node]; at < end; at++)
      cost[colors[targets[at]] + 1] += price[targets[at]];
    let cheapest = random.int(count);
    for (let color = 0; color < count; color++) {
      if (cost[color + 1] < cost[cheapest + 1]) cheapest = color;
    }
    colors[node] = cheapest;
    if (cost[cheapest + 1] === 0) return;
    for (let at = offsets[node]; at < end; at++) {
      const other = targets[at];
      if (colors[other] !== cheapest) continue;
      colors[other] = UNCOLORED;
      price[other] += 0.5 + random.float();
      waiting.push(other);
    }
  }

  return (budget) => {
    while (waiting.length > 0) {
      const turn = random.int(waiting.length);
      const node = waiting[turn];
      if (!budget.spend(2 * (offsets[node + 1] - offsets[node]) + count + 60)) return 'undecided';
      waiting[turn] = waiting[waiting.length - 1];
      waiting.pop();
      place(node);
    }
    return colors;
  };
}
