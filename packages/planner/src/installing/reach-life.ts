import { createBudget, createRandom, InputError } from '@motewise/core';
import { isPlaced, type Network, type NetworkNode } from '@motewise/radio';
import { lifeBound } from '../sleeping/life-bound.js';
import { planSleepingNetwork } from '../sleeping/plan-sleeping.js';
import type { SleepingPlan } from '../sleeping/plan.js';
import { readProblem, type Problem, type SleepingOptions } from '../sleeping/problem.js';
import type { Choice } from './end-single-points.js';
import { LifeTrials, type Trial } from './life-trials.js';
import { withRelays, type LinkModel } from './relay-links.js';
import { relayIds, sitesAround, spotsBetween } from './relay-sites.js';

/** Relays that miss the goal must add this share to the life. */
const LEAST_GAIN = 0.02;
/** The steps in a row that may leave the shortest life as it is: one more for each battery that ends too soon. */
const PATIENCE = { least: 3, most: 12 };
/** The search starts again from part of its answer this often at most, and less often in a large network. */
const RESTARTS = { most: 6, nodes: 400 };
/** Smaller sets of sites are all tried if they are at most this many, and this many times the network's links. */
const MAX_SUBSETS = { count: 400, links: 200_000 };

export const lifeOf = ({ report }: SleepingPlan): number => report.lifetimeYears.min ?? Infinity;

interface Goal {
  readonly years: number;
  readonly maxRelays: number;
}

interface Planned {
  readonly relays: readonly NetworkNode[];
  readonly plan: SleepingPlan;
}

/** Plans the network with these relays. Undefined if its demands cannot be met then. */
type Planner = (relays: readonly NetworkNode[]) => Planned | undefined;

/** Around the batteries that end first, and halfway to their parents. */
function sitesFor(
  network: Network,
  plan: SleepingPlan,
  reachM: number,
  power: NetworkNode['power'],
): NetworkNode[] {
  const byId = new Map(network.nodes.map((node) => [node.id, node]));
  const anchors = plan.nodes
    .toSorted(
      (a, b) => (a.lifetimeYears ?? Number.MAX_VALUE) - (b.lifetimeYears ?? Number.MAX_VALUE),
    )
    .flatMap(({ id, parent }) => {
      const [node, above] = [id, parent ?? id].map((each) => byId.get(each) as NetworkNode);
      return [...[node].filter(isPlaced), ...spotsBetween(node, above, reachM)];
    });
  return sitesAround(anchors, reachM, relayIds(network), power);
}

/** Relays at all sites, which like the nodes that only they would reach cost nothing, can only lengthen the life. */
function ceilingOf(whole: Problem, today: SleepingPlan): number {
  const served = new Set(today.nodes.map(({ id }) => id));
  const free = { periodMs: Infinity, deadlineMs: Infinity, batteryMah: Infinity };
  const demands = whole.demands.map((demand, node) =>
    served.has(whole.uplinks.index.ids[node]) ? demand : free,
  );
  return lifeBound({ ...whole, demands }).years;
}

/** Adds, step by step, the sites that do most for the batteries that end too soon. Gives the longest-lived plan on the way. */
function addGreedily(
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
function prune(found: Planned, planWith: Planner, years: number): Planned {
  const kept = Math.min(years, lifeOf(found.plan));
  return found.relays.slice(0, -1).reduce((best, relay) => {
    const fewer = planWith(best.relays.filter((other) => other !== relay));
    return fewer && lifeOf(fewer.plan) >= kept ? fewer : best;
  }, found);
}

function* subsets<Item>(items: readonly Item[], size: number): Iterable<Item[]> {
  if (size === 0) {
    yield [];
    return;
  }
  for (let at = size - 1; at < items.length; at++)
    for (const rest of subsets(items.slice(0, at), size - 1)) yield [...rest, items[at]];
}

/** The fewest relays found with which the plan's shortest life is `goal.years`; failing that, those that come nearest. */
export function reachLife(
  network: Network,
  model: LinkModel,
  given: readonly NetworkNode[] | undefined,
  goal: Goal,
  {
    timeLimitMs,
    onProgress,
    relayPower,
    ...options
  }: SleepingOptions & { readonly relayPower?: NetworkNode['power'] },
): Choice & Planned & { readonly before: number; readonly upperBound: number } {
  const clock = createBudget({ timeLimitMs }, Infinity);
  const hasTime = (): boolean => clock.fraction() < 1;
  const planWith: Planner = (relays) => {
    onProgress?.({ stage: 'relays', fraction: relays.length / goal.maxRelays });
    try {
      return { relays, plan: planSleepingNetwork(withRelays(network, relays, model), options) };
    } catch (error) {
      if (relays.length > 0 && error instanceof InputError) return undefined;
      throw error;
    }
  };
  const today = planWith([]) as Planned;
  const before = lifeOf(today.plan);
  const sites = given ?? sitesFor(network, today.plan, model.reachM, relayPower);
  const problemWith = (relays: readonly NetworkNode[]): Problem =>
    readProblem(withRelays(network, relays, model, model.reachM), options);
  const whole = problemWith(sites);
  const facts = { before, upperBound: ceilingOf(whole, today.plan), sitesTried: sites.length };
  let lowerBound = (today.plan.report.lifetimeYears.upperBound ?? Infinity) < goal.years ? 1 : 0;
  if (before >= goal.years || facts.upperBound < goal.years)
    return { ...today, ...facts, lowerBound };

  const firstSite = network.nodes.length;
  const random = createRandom(options.seed, 5);
  const trials = new LifeTrials(whole, firstSite, random);
  const planAt = (chosen: readonly number[]): Planned | undefined =>
    planWith(chosen.map((site) => sites[site - firstSite]));
  let best = prune(addGreedily(trials, today, [], planAt, goal, hasTime), planWith, goal.years);
  const restarts =
    timeLimitMs === undefined
      ? (options.effort ?? 1) * Math.min(RESTARTS.most, RESTARTS.nodes / firstSite)
      : Infinity;
  const isFew = given && 2 ** sites.length <= MAX_SUBSETS.count;
  for (let round = 1; round <= restarts && !isFew && hasTime(); round++) {
    const isMet = lifeOf(best.plan) >= goal.years;
    if (best.relays.length <= (isMet ? 1 : 0)) break;
    const kept = random
      .shuffle([...best.relays])
      .slice(0, random.int(best.relays.length - Number(isMet)));
    const start = kept.length > 0 ? planWith(kept) : today;
    if (!start) continue;
    const fewer = { ...goal, maxRelays: isMet ? best.relays.length : goal.maxRelays };
    const next = addGreedily(
      trials,
      start,
      kept.map((relay) => firstSite + sites.indexOf(relay)),
      planAt,
      fewer,
      hasTime,
    );
    const toBeat = Math.min(goal.years, (1 + LEAST_GAIN) * lifeOf(best.plan));
    if (lifeOf(next.plan) >= toBeat) best = prune(next, planWith, goal.years);
  }

  const isWorthTrying = (size: number): boolean =>
    size <= goal.maxRelays && (lifeOf(best.plan) < goal.years || size < best.relays.length);
  let left =
    (options.effort ?? 1) * Math.min(MAX_SUBSETS.count, MAX_SUBSETS.links / network.links.length);
  for (
    let size = 1, count = sites.length;
    given && count > 0 && isWorthTrying(size);
    count *= (sites.length - size) / ++size
  ) {
    if ((left -= count) < 0 && timeLimitMs === undefined) break;
    let isRuledOut = lowerBound === size;
    for (const relays of subsets(sites, size)) {
      if (!hasTime() || !isWorthTrying(size)) return { ...best, ...facts, lowerBound };
      if (lifeBound(problemWith(relays)).years < goal.years) continue;
      isRuledOut = false;
      const planned = planWith(relays);
      if (planned && lifeOf(planned.plan) >= goal.years) best = planned;
    }
    if (isRuledOut) lowerBound++;
  }
  return { ...best, ...facts, lowerBound };
}
