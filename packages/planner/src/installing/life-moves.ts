// The moves of the search for relays that lengthen life. Estimates suggest each, and a plan confirms it.
import type { NetworkNode } from '@motewise/radio';
import type { SleepingPlan } from '../sleeping/plan.js';
import type { LifeTrials, Trial } from './life-trials.js';

/** Relays that miss the goal must add this share to the life. */
export const LEAST_GAIN = 0.02;
/** The steps in a row that may leave the shortest life as it is: one more for each battery that ends too soon. */
const PATIENCE = { least: 3, most: 12 };

export const lifeOf = ({ report }: SleepingPlan): number => report.lifetimeYears.min ?? Infinity;

export interface Goal {
  readonly years: number;
  readonly maxRelays: number;
}

export interface Planned {
  readonly relays: readonly NetworkNode[];
  readonly plan: SleepingPlan;
}

/** Plans the network with these relays. Undefined if its demands cannot be met then. */
export type Planner = (relays: readonly NetworkNode[]) => Planned | undefined;

/** Adds, step by step, the sites that do most for the batteries that end too soon. Gives the longest-lived plan on the way. */
export function addGreedily(
  trials: LifeTrials,
  start: Planned,
  startSites: readonly number[],
  planWith: (sites: readonly number[]) => Planned | undefined,
  { years, maxRelays }: Goal,
  goesOn: () => boolean,
): Planned {
  let [best, trial, allowedDrain, patience] = [start, trials.run(startSites), 0, 0];
  const aimBy = (plan: SleepingPlan): void => {
    // Estimates differ from plans by a few percent, and are aimed accordingly.
    allowedDrain = (trial.tree.fastestDrain * lifeOf(plan)) / years;
    const short = trial.drains.filter((drain) => drain > allowedDrain).length;
    patience = Math.min(PATIENCE.most, PATIENCE.least + short);
  };
  const shortfall = ({ drains }: Trial): number =>
    drains.reduce((sum, drain) => sum + Math.max(0, drain / allowedDrain - 1 + LEAST_GAIN) ** 4, 0);
  aimBy(start.plan);
  while (
    lifeOf(best.plan) < years &&
    patience-- > 0 &&
    trial.sites.length < maxRelays &&
    goesOn()
  ) {
    const before = trial;
    const gainOf = (next: Trial): number =>
      (1 - shortfall(next) / shortfall(before)) / (next.sites.length - before.sites.length);
    const [next] = trials
      .propose(before)
      .filter((sites) => before.sites.length + sites.length <= maxRelays)
      .map((sites) => trials.run([...before.sites, ...sites], before))
      .sort((a, b) => gainOf(b) - gainOf(a));
    if (!next || !(gainOf(next) > 0)) continue;
    trial = next;
    // A plan costs many estimates.
    const estimate = (years * allowedDrain) / trial.tree.fastestDrain;
    if (estimate < Math.min((1 - LEAST_GAIN) * years, (1 + LEAST_GAIN) * lifeOf(best.plan)))
      continue;
    const planned = planWith(trial.sites);
    if (!planned || lifeOf(planned.plan) < Math.min(years, (1 + LEAST_GAIN) * lifeOf(best.plan)))
      continue;
    best = planned;
    aimBy(best.plan);
  }
  return best;
}

/** Takes out each relay that later ones have made needless. */
export function prune(found: Planned, planWith: Planner, years: number): Planned {
  const kept = Math.min(years, lifeOf(found.plan));
  return found.relays.slice(0, -1).reduce((best, relay) => {
    const fewer = planWith(best.relays.filter((other) => other !== relay));
    return fewer && lifeOf(fewer.plan) >= kept ? fewer : best;
  }, found);
}

/** Replaces two relays by one for as long as the goal stays met, and `goesOn` allows. */
export function mergeRelays(
  trials: LifeTrials,
  start: Planned,
  {
    sitesOf,
    planAt,
  }: {
    sitesOf: (planned: Planned) => number[];
    planAt: (sites: readonly number[]) => Planned | undefined;
  },
  years: number,
  goesOn: () => boolean,
): Planned {
  for (let best = start; ;) {
    const allowedDrain = (trials.run(sitesOf(best)).tree.fastestDrain * lifeOf(best.plan)) / years;
    const before = best;
    for (const sites of trials.merges(sitesOf(best))) {
      if (!goesOn()) return best;
      const planned =
        trials.run(sites).tree.fastestDrain <= allowedDrain ? planAt(sites) : undefined;
      if (!planned || lifeOf(planned.plan) < years) continue;
      best = planned;
      break;
    }
    if (best === before) return best;
  }
}
