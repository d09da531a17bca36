import type { Budget } from '@motewise/core';
import type { Instance } from '../model/instance.js';
import { meets, TOLERANCE } from '../placement.js';
import type { OpenSet } from './open-set.js';
import { findShortfalls, relax, type Relaxation } from './relaxation.js';

export interface Pace {
  /** Steps, as shares of the one that would close the gap if the bound were linear. */
  readonly firstStep: number;
  readonly lastStep: number;
  /** The step shrinks after this many that gain nothing. */
  readonly patience: number;
  /** The most weight that one step has in the running averages. */
  readonly blend: number;
}

const PATIENT: Pace = { firstStep: 0.02, lastStep: 1e-4, patience: 20, blend: 0.1 };

/** Each client pays its cost, and a share of its facility in proportion to what it gains from it. */
export function fairPrices({ instance, paid, fallback, server, loss }: OpenSet): Float64Array {
  return paid.map((cost, client) => {
    const facility = server[client];
    if (instance.count !== undefined || !(loss[facility] > 0)) return cost;
    const share = Math.min(1, instance.openingCosts[facility] / loss[facility]);
    return cost + share * (fallback[client] - cost);
  });
}

/** Raises the Lagrangian bound by the volume algorithm (Barahona and Anbil, 2000). */
export class PriceSearch {
  best: Relaxation;
  /** How often each facility was chosen of late: an estimate of the linear program's solution. */
  readonly usage: Float64Array;
  /** A running average of the shortfalls. */
  private readonly direction: Float64Array;
  private stepSize: number;
  private failures = 0;

  constructor(
    private readonly instance: Instance,
    prices: Float64Array,
    private readonly pace: Pace = PATIENT,
  ) {
    this.stepSize = pace.firstStep;
    this.best = relax(instance, prices);
    this.usage = new Float64Array(instance.openingCosts.length);
    for (const facility of this.best.chosen) this.usage[facility] = 1;
    this.direction = findShortfalls(instance, this.best);
  }

  get bound(): number {
    const bound = Math.max(0, this.best.bound);
    return this.instance.hasWholeCosts ? Math.ceil(bound * (1 - TOLERANCE)) : bound;
  }

  /** Whether further steps would gain next to nothing. */
  get hasSettled(): boolean {
    return this.stepSize < this.pace.lastStep;
  }

  /** Takes up to `iterations` steps toward `cost`, that of the best placement known. */
  raise(iterations: number, cost: number, budget: Budget): void {
    for (let left = iterations; left > 0 && !this.hasSettled && !meets(this.bound, cost); left--) {
      if (!budget.spend(2 * this.step(cost), 'bound')) return;
    }
  }

  private step(cost: number): number {
    const { direction, usage, best, instance } = this;
    const squared = dot(direction, direction);
    const length = squared > 0 ? (this.stepSize * (cost - best.bound)) / squared : 0;
    const prices = new Float64Array(direction.length);
    for (let at = 0; at < prices.length; at++)
      prices[at] = best.prices[at] + length * direction[at];
    const tried = relax(instance, prices);
    const shortfalls = findShortfalls(instance, tried);

    // The blend that makes the new direction shortest, within limits.
    const agreement = dot(direction, shortfalls);
    const ideal =
      (squared - agreement) / (squared - 2 * agreement + dot(shortfalls, shortfalls) || 1);
    const blend = Math.min(this.pace.blend, Math.max(this.pace.blend / 10, ideal));
    for (let at = 0; at < prices.length; at++)
      direction[at] += blend * (shortfalls[at] - direction[at]);
    for (let at = 0; at < usage.length; at++) usage[at] *= 1 - blend;
    for (const facility of tried.chosen) usage[facility] += blend;

    if (tried.bound > best.bound) {
      this.best = tried;
      this.failures = 0;
      if (agreement >= 0) this.stepSize = Math.min(2, this.stepSize * 1.1);
    } else if (++this.failures >= this.pace.patience) {
      this.failures = 0;
      this.stepSize *= 0.67;
    }
    return tried.steps;
  }
}

function dot(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < left.length; at++) sum += left[at] * right[at];
  return sum;
}
