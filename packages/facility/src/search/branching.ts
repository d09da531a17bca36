import type { Budget } from '@motewise/core';
import FlatQueue from 'flatqueue';
import { costOf, type Instance } from '../model/instance.js';
import { ListBuilder } from '../model/lists.js';
import { meets, TOLERANCE } from '../placement.js';
import { provenCore } from './cores.js';
import { PriceSearch, type Pace } from './price-search.js';

/** A branch starts from its parent's prices, which are nearly right. */
const PACE: Pace = { firstStep: 0.05, lastStep: 1e-3, patience: 15, blend: 0.05 };
const ITERATIONS = 300;
/** Past about 200 MB of waiting branches, the search goes depth first, which adds few. */
const MOST_WAITING_BYTES = 2e8;

export interface Incumbent {
  readonly cost: number;
  offer(open: Uint8Array): void;
}

interface Branch {
  /** Builds the branch's instance. Until then it shares its parent's with its sibling. */
  readonly build: () => Instance;
  readonly prices: Float64Array;
  readonly bound: number;
  readonly bytes: number;
}

function without(instance: Instance, facility: number): Instance {
  const { starts, items, costs } = instance.offers;
  const offers = new ListBuilder();
  for (let client = 0; client + 1 < starts.length; client++) {
    for (let at = starts[client]; at < starts[client + 1]; at++) {
      if (items[at] !== facility) offers.add(items[at], costs[at]);
    }
    offers.endList();
  }
  const candidates = instance.candidates.filter((other) => other !== facility);
  return { ...instance, candidates, offers: offers.finish() };
}

function isHopeless({ offers: { starts }, candidates, count = 0 }: Instance): boolean {
  return candidates.length < count || starts.some((start, client) => start === starts[client + 1]);
}

/** The undecided facility that the relaxation is least sure of, if one is left. */
function mostDoubtful({ candidates, forced }: Instance, usage: Float64Array): number | undefined {
  const decided = new Set(forced);
  const certainty = (facility: number): number => Math.abs(usage[facility] - 0.5);
  const free = candidates.filter((facility) => !decided.has(facility));
  return free.reduce((best, next) => (certainty(next) < certainty(best) ? next : best), free[0]);
}

/** Branch and bound on the Lagrangian bound, lowest bound first. It can be paused and resumed. */
export class Branching {
  private readonly queue = new FlatQueue<Branch>();
  private readonly stack: Branch[] = [];
  private waitingBytes = 0;

  constructor(root: Instance, { best, bound }: PriceSearch) {
    this.add({ build: () => root, prices: best.prices, bound, bytes: 0 });
  }

  /** No placement that is cheaper than the incumbent costs less than this. */
  get bound(): number {
    const queued = this.queue.peekValue() ?? Infinity;
    return this.stack.reduce((least, { bound }) => Math.min(least, bound), queued);
  }

  /** Pauses after the branch that takes it past `steps`. */
  run(incumbent: Incumbent, budget: Budget, steps: number): void {
    let spent = 0;
    const counted: Budget = {
      spend(cost) {
        spent += cost;
        return budget.spend(cost, 'branching');
      },
      fraction: () => budget.fraction(),
    };
    while (counted.spend(1) && spent < steps) {
      const branch = this.stack.pop() ?? this.queue.pop();
      if (!branch) return;
      this.waitingBytes -= branch.bytes;
      if (!meets(branch.bound, incumbent.cost)) this.explore(branch, incumbent, counted);
    }
  }

  private add(branch: Branch): void {
    this.waitingBytes += branch.bytes;
    if (this.waitingBytes > MOST_WAITING_BYTES) this.stack.push(branch);
    else this.queue.push(branch, branch.bound);
  }

  private explore(branch: Branch, incumbent: Incumbent, budget: Budget): void {
    const instance = branch.build();
    budget.spend(10 * instance.offers.items.length);
    if (isHopeless(instance)) return;
    const search = new PriceSearch(instance, branch.prices, PACE);
    search.raise(ITERATIONS, incumbent.cost, budget);
    const offer = (facilities: readonly number[]): void => {
      const open = new Uint8Array(search.usage.length);
      for (const facility of facilities) open[facility] = 1;
      if (costOf(instance, open) < incumbent.cost) incumbent.offer(open);
    };
    offer(search.best.chosen);
    if (meets(search.bound, incumbent.cost)) return;

    const most = instance.hasWholeCosts ? incumbent.cost * (1 + TOLERANCE) - 1 : incumbent.cost;
    const core = provenCore(instance, search.best, most);
    const facility = mostDoubtful(core, search.usage);
    if (facility === undefined) return offer(core.forced);
    const { prices } = search.best;
    const bytes = 12 * (core.offers.items.length + prices.length + core.candidates.length) + 10_000;
    const child = { prices, bound: Math.max(branch.bound, search.bound), bytes };
    this.add({ ...child, build: () => without(core, facility) });
    this.add({ ...child, build: () => ({ ...core, forced: [...core.forced, facility] }) });
  }
}
