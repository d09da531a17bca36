import type { Budget, Random } from '@motewise/core';
import type { OpenSet } from './open-set.js';

/** A smaller gain, as a share of the cost, may be rounding. */
const LEAST_GAIN = 1e-13;
/** The temperature falls by this factor during a run. */
const COOLING = 30;

/** Opens, closes and swaps while that lowers the cost. */
export function descend(set: OpenSet): void {
  for (let before = Infinity, cost = set.cost(); cost < before; cost = set.cost()) {
    before = cost;
    for (const facility of set.instance.candidates) {
      if (set.price(facility) < -LEAST_GAIN * cost) set.move(facility);
    }
  }
}

export interface Annealing {
  /** How often each candidate is tried. */
  readonly sweeps: number;
  readonly temperature: number;
  readonly random: Random;
  readonly budget: Budget;
}

/** Simulated annealing that leaves `set` at a local optimum near the best state seen. */
export function anneal(set: OpenSet, { sweeps, temperature, random, budget }: Annealing): void {
  const order = [...set.instance.candidates];
  const best = set.open.slice();
  const startShare = budget.fraction();
  let [excess, leastExcess] = [0, Infinity];
  for (let sweep = 0; sweep < sweeps && budget.spend(set.steps, 'local search'); sweep++) {
    set.steps = 0;
    // A run that the budget would cut short cools faster instead.
    const progress = Math.max(sweep / sweeps, (budget.fraction() - startShare) / (1 - startShare));
    const heat = temperature / COOLING ** progress;
    for (const facility of random.shuffle(order)) {
      const change = set.price(facility);
      if (change > 20 * heat || (change > 0 && random.float() > Math.exp(-change / heat))) continue;
      set.move(facility);
      excess += change;
    }
    if (excess < leastExcess) {
      leastExcess = excess;
      best.set(set.open);
    }
  }
  descend(set.reset(best));
}
