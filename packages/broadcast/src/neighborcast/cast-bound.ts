import type { Budget } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { TOLERANCE, type Task } from './task.js';

const STEPS_PER_LINK = 25;

/** Every receiver at the best rate that any sender could have, and one cast for each hop of the longest route. */
export function rateBound({ graph, root, costs: { total }, hops }: Task): number {
  const { ids, offsets } = graph;
  // A sender other than the root does not serve its own parent.
  const most = ids.reduce(
    (best, _, node) => Math.max(best, offsets[node + 1] - offsets[node] - Number(node !== root)),
    0,
  );
  if (most === 0) return 0;
  const sizes = Array.from({ length: most }, (_, at) => at + 1);
  const rate = sizes.reduce((least, size) => Math.min(least, total[size] / size), Infinity);
  const overhead = sizes.reduce(
    (least, size) => Math.min(least, total[size] - rate * size),
    Infinity,
  );
  const cheapest = sizes.reduce((least, size) => Math.min(least, total[size]), Infinity);
  const depth = hops.reduce((deepest, count) => Math.max(deepest, count), 0);
  return Math.max(rate * (ids.length - 1) + overhead * depth, cheapest * depth);
}

/**
 * A Lagrangian bound. Each receiver offers a price, and each node serves whichever neighbors pay
 * it best, as if it already had the message. Subgradient steps move the prices toward `target`.
 */
export function receiverPriceBound(
  { graph, root, costs: { total } }: Task,
  target: number,
  budget: Budget,
): number {
  const count = graph.ids.length;
  const prices = new Float64Array(count).fill(target / count / 2);
  const slopes = new Float64Array(count);
  const receivers = graph.ids.map((_, node) =>
    [...neighborsOf(graph, node)].filter((other) => other !== root),
  );
  prices[root] = 0;
  let best = 0;
  while (best < target * (1 - TOLERANCE) && budget.spend(STEPS_PER_LINK * graph.targets.length)) {
    let bound = prices.reduce((sum, price) => sum + price);
    for (let node = 0; node < count; node++)
      slopes[node] = slopes[node] / 2 + Number(node !== root);
    receivers.forEach((offers, sender) => {
      offers.sort((a, b) => prices[b] - prices[a]);
      // The root must send, and any other node has a parent among its neighbors.
      const most = Math.min(
        offers.length,
        neighborsOf(graph, sender).length - Number(sender !== root),
      );
      let [earned, loss, served] = [0, sender === root ? Infinity : 0, 0];
      for (let size = 1; size <= most; size++) {
        earned += prices[offers[size - 1]];
        if (total[size] - earned < loss) [loss, served] = [total[size] - earned, size];
      }
      bound += loss;
      for (let at = 0; at < served; at++) slopes[offers[at]]--;
    });
    best = Math.max(best, bound);
    const squaredLength = slopes.reduce((sum, slope) => sum + slope * slope, 0);
    const step = (0.01 ** budget.fraction() * (target - bound)) / Math.max(1, squaredLength);
    for (let node = 0; node < count; node++) prices[node] += step * slopes[node];
  }
  return best;
}
