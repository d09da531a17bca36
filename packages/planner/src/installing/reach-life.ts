import { createBudget, createRandom, InputError } from '@motewise/core';
import { isPlaced, type Network, type NetworkNode } from '@motewise/radio';
import { lifeBound } from '../sleeping/life-bound.js';
import { planSleepingNetwork } from '../sleeping/plan-sleeping.js';
import type { SleepingPlan } from '../sleeping/plan.js';
import { readProblem, type Problem, type SleepingOptions } from '../sleeping/problem.js';
import type { Choice } from './end-single-points.js';
import {
  addGreedily,
  LEAST_GAIN,
  lifeOf,
  mergeRelays,
  prune,
  type Goal,
  type Planned,
  type Planner,
} from './life-moves.js';
import { LifeTrials } from './life-trials.js';
import { distanceM, withRelays, type LinkModel } from './relay-links.js';
import { relayIds, sitesAround, spotsBetween, type Spot } from './relay-sites.js';

/** The search starts again from part of its answer this often at most, and less often in a large network. */
const RESTARTS = { most: 6, nodes: 400 };
/** So many merges of two relays are tried, and fewer in a large network. */
const MERGES = { most: 200, nodes: 8000 };
const SHORTCUT_HOPS = 3;
/** Smaller sets of sites are all tried if they are at most this many, and this many times the network's links. */
const MAX_SUBSETS = { count: 400, links: 200_000 };

/** Around the batteries that end first, and halfway to the next nodes of their routes, where a grid may miss the only good place. */
function sitesFor(
  network: Network,
  plan: SleepingPlan,
  reachM: number,
  power: NetworkNode['power'],
): NetworkNode[] {
  const byId = new Map(network.nodes.map((node) => [node.id, node]));
  const parents = new Map(plan.nodes.map(({ id, parent }) => [id, parent]));
  const anchors = plan.nodes
    .toSorted(
      (a, b) => (a.lifetimeYears ?? Number.MAX_VALUE) - (b.lifetimeYears ?? Number.MAX_VALUE),
    )
    .flatMap(({ id }) => {
      const node = byId.get(id) as NetworkNode;
      const spots: Spot[] = isPlaced(node) ? [node] : [];
      for (
        let above = parents.get(id), hops = 1;
        above && hops <= SHORTCUT_HOPS;
        above = parents.get(above), hops++
      ) {
        const end = byId.get(above) as NetworkNode;
        if (hops === 1 || distanceM(node, end) <= 2 * reachM)
          spots.push(...spotsBetween(node, end, reachM));
      }
      return spots;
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
  const sitesOf = ({ relays }: Planned): number[] =>
    relays.map((relay) => firstSite + sites.indexOf(relay));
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
    const next = addGreedily(trials, start, sitesOf(start), planAt, fewer, hasTime);
    const toBeat = Math.min(goal.years, (1 + LEAST_GAIN) * lifeOf(best.plan));
    if (lifeOf(next.plan) >= toBeat) best = prune(next, planWith, goal.years);
  }

  let merges = (options.effort ?? 1) * Math.min(MERGES.most, MERGES.nodes / firstSite);
  if (!isFew && lifeOf(best.plan) >= goal.years)
    best = mergeRelays(
      trials,
      best,
      { sitesOf, planAt },
      goal.years,
      () => merges-- > 0 && hasTime(),
    );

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
