import { createBudget, createRandom, requireNumber } from '@motewise/core';
import { toNetwork, type Network, type NetworkLike } from '@motewise/radio';
import { checkPlan } from '../check/check-plan.js';
import { diffPlans, type PlanDiff } from '../diff-plans.js';
import { congestionBound, lastHopBound, withProvedBound } from '../frame-bound.js';
import { planNetwork, readPlanOptions, type PlanOptions } from '../plan-network.js';
import type { Plan, PlanFile } from '../plan.js';
import { isSleepingPlan, type SleepingPlanFile } from '../sleeping/plan.js';
import type { SleepingOptions } from '../sleeping/problem.js';
import { repairSleepingPlan } from '../sleeping/repair-sleeping.js';
import { hasUsableLink } from '../usable-network.js';
import { tooFaint } from './mend-power.js';
import { mendRoles } from './mend-roles.js';
import { ScheduleMender, type RepairGoal } from './mend-schedule.js';
import { mendTree, reattach } from './mend-tree.js';
import { findRemains } from './remains.js';
import { Rerouting } from './rerouting.js';

export interface RepairOptions extends Omit<
  PlanOptions & SleepingOptions,
  'sink' | 'fullPowerBeacons'
> {
  /** A fresh plan is taken if the repaired frame would be more than this times as long; in format 2, if its shortest life would be. Default 1.25. */
  readonly maxStretch?: number;
}

export interface Repair {
  readonly plan: Plan;
  /** `kept` if the plan still holds; `replanned` if a fresh plan was taken. */
  readonly method: 'kept' | 'repaired' | 'replanned';
  readonly diff: PlanDiff;
  /** The nodes that must be told: `diff.added` and `diff.changed`. */
  readonly changedNodes: readonly string[];
  /** No plan changes fewer, if it serves the same nodes over usable links, with heads that are neighbors. */
  readonly lowerBound: number;
}

/** The shares of the usual retry margin with which the attempts at one frame start, in turn. */
const MARGIN_SHARES = [0.7, 0.55, 1];
const ATTEMPTS = { least: 3, usual: 12 };
/** In simulated tries. */
const STEPS = 150_000_000;
/** The checker's simulation may find this much of the allowed share of late readings. */
const CHECKED_ALLOWANCE = 0.75;

/** Another tool's plan may lack these, and then gets them by way of a repair that changes nothing. */
const isWhole = (plan: PlanFile): plan is Plan =>
  plan.report !== undefined && plan.beaconSlots !== undefined;

function changedNodes({ added, changed }: PlanDiff): string[] {
  return [...added, ...changed.map(({ id }) => id)];
}

/** The repairs found in one frame, the one that changes the fewest nodes first. */
function repairsWithin(
  goal: RepairGoal,
  frameSlots: number,
  { attempts, enough }: { attempts: number; enough: number },
): Plan[] {
  const { remains, random, changed, allowance, budget } = goal;
  const uplink = reattach(remains);
  const found: Plan[] = [];
  let fewest = Infinity;
  for (let attempt = 0; attempt < attempts && fewest > enough; attempt++) {
    if (!budget.spend(0) && (found.length > 0 || attempt >= ATTEMPTS.least)) break;
    const share = MARGIN_SHARES[attempt % MARGIN_SHARES.length];
    const margin = share * Math.max(1, -Math.log(allowance));
    const routes = new Rerouting(remains, { uplink, margin }, changed, frameSlots);
    const tree = mendTree(remains, routes, random);
    const plan = new ScheduleMender(goal, tree, frameSlots).mend(fewest);
    const count = plan ? changedNodes(diffPlans(remains.plan, plan)).length : Infinity;
    if (!plan || count >= fewest) continue;
    fewest = count;
    found.unshift(plan);
  }
  return found;
}

/** Its `lowerBound` counts the nodes that are new, and those whose parent is gone. */
function repairSleeping(
  plan: SleepingPlanFile,
  network: Network,
  options: RepairOptions,
  maxStretch: number,
): Repair {
  const repaired = repairSleepingPlan(plan, network, options, maxStretch);
  const diff = diffPlans(plan, repaired.plan);
  const [changed, removed] = [changedNodes(diff), new Set(diff.removed)];
  const orphans = diff.changed.filter(({ parent }) => removed.has(parent?.before as string));
  const method =
    changed.length + removed.size === 0 ? 'kept' : repaired.isFresh ? 'replanned' : 'repaired';
  return {
    plan: repaired.plan,
    method,
    diff,
    changedNodes: changed,
    lowerBound: diff.added.length + orphans.length,
  };
}

/**
 * Adapts a plan to a network in which nodes have died or come, or links have changed. It changes as
 * few nodes as it can, and lengthens the frame only if it finds no repair within it. The result has
 * passed `checkPlan` at the same `timelyDelivery` and `capacities`. A plan of format 2 keeps its format,
 * and its demands and profile unless the options give others.
 */
export function repairPlan(
  plan: PlanFile,
  given: NetworkLike,
  options: RepairOptions = {},
): Repair {
  const network = toNetwork(given);
  if (hasUsableLink(network, plan.sink, options.weakLinkPdr))
    return repairLinked(plan, network, options);
  // The planner refuses such a network, but the last relay may well die.
  const lone = { nodes: network.nodes.filter(({ id }) => id === plan.sink), links: [] };
  const repair = repairLinked(plan, lone, options);
  const unreachable = network.nodes.map(({ id }) => id).filter((id) => id !== plan.sink);
  return { ...repair, plan: { ...repair.plan, unreachable } };
}

function repairLinked(plan: PlanFile, network: Network, options: RepairOptions): Repair {
  const { maxStretch = 1.25, effort = 1 } = options;
  requireNumber(maxStretch, 'maxStretch', { min: 1, max: 100 });
  if (isSleepingPlan(plan)) return repairSleeping(plan, network, options, maxStretch);
  const planOptions = { ...options, sink: plan.sink, fullPowerBeacons: plan.fullPowerBeacons };
  const { uplinks, slotMs, timelyDelivery, capacities } = readPlanOptions(network, planOptions);
  const budget = createBudget(options, STEPS);
  const remains = findRemains(plan, uplinks);
  const mended = mendRoles(remains, network);
  const result = (repaired: Plan, method: Repair['method']): Repair => {
    const diff = diffPlans(plan, repaired);
    const lowerBound = method === 'kept' ? 0 : (mended?.fewestChanges ?? 0);
    const isSame =
      changedNodes(diff).length + diff.removed.length === 0 &&
      repaired.frameSlots === plan.frameSlots;
    return {
      plan: withProvedBound(repaired, uplinks),
      method: isSame && !isWhole(plan) ? 'kept' : method,
      diff,
      changedNodes: changedNodes(diff),
      lowerBound,
    };
  };
  const allowance = 1 - timelyDelivery;
  const holds = (candidate: Plan, share: number): boolean => {
    const check = checkPlan(candidate, network, { timelyDelivery, capacities });
    return check.valid && 1 - check.timelyDelivery <= share * allowance;
  };
  if (remains.uprooted.size === 0 && isWhole(plan) && holds(plan, 1)) return result(plan, 'kept');

  let fresh: Plan | undefined;
  const freshPlan = (): Plan => (fresh ??= planNetwork(network, planOptions));
  if (!mended || uplinks.sensors.length === 0) return result(freshPlan(), 'replanned');
  const lowerBound = Math.max(
    lastHopBound(uplinks, timelyDelivery),
    congestionBound(uplinks, timelyDelivery),
  );
  const changed = new Set([...mended.changed, ...tooFaint(remains)]);
  const random = createRandom(options.seed, 2);
  const { roles, fewestChanges: enough } = mended;
  const goal = { remains, roles, changed, allowance, lowerBound, slotMs, random, budget };
  const attempts = Math.max(ATTEMPTS.least, Math.round(ATTEMPTS.usual * effort));
  const isTooLong = (frameSlots: number): boolean =>
    frameSlots > maxStretch * lowerBound && frameSlots > maxStretch * freshPlan().frameSlots;

  const shortest = Math.max(plan.frameSlots, lowerBound);
  for (let added = 0; !isTooLong(shortest + added); added += 1 + Math.floor(added / 2)) {
    const repairs = repairsWithin(goal, shortest + added, { attempts, enough });
    const repaired = repairs.find((candidate) => holds(candidate, CHECKED_ALLOWANCE));
    if (repaired) return result(repaired, 'repaired');
  }
  return result(freshPlan(), 'replanned');
}
