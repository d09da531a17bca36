import { quote, requireNumber } from '@motewise/core';
import { indexLinks, toNetwork, type NetworkLike } from '@motewise/radio';
import { requireCapacities, type Capacities } from '../capacity.js';
import { DEFAULT_TIMELY_DELIVERY, TIMELY_DELIVERY_RANGE, type PlanFile } from '../plan.js';
import { isSleepingPlan } from '../sleeping/plan.js';
import { halfDuplexFaults, interferenceFaults } from './collisions.js';
import { simulateDelivery } from './delivery.js';
import { collect, percent, type Fault } from './fault.js';
import { beaconFaults, relayFaults } from './neighborhoods.js';
import { atPlannedPower, powerFaults } from './power.js';
import { reportFaults } from './report.js';
import { routeFaults } from './routes.js';
import { checkSleepingPlan } from './sleeping/check-sleeping.js';
import { starvedNodes, unstableQueues } from './starvation.js';
import { structureFaults } from './structure.js';
import { surveyOf } from './survey.js';
import { tableFaults } from './tables.js';

export interface CheckOptions {
  /** The share of readings that rule 6 asks for. Default 0.999, at most 0.99999. */
  readonly timelyDelivery?: number;
  /** Seeds the simulation. Default 1. */
  readonly seed?: number;
  /** The sizes of the nodes' tables, for rule 7. */
  readonly capacities?: Capacities;
}

export interface PlanCheck {
  readonly valid: boolean;
  /** At most 100 for each rule, and then one that says there are more. */
  readonly faults: readonly Fault[];
  /** The simulated share of timely readings; 0 if a fault of rule 0 leaves nothing to simulate. */
  readonly timelyDelivery: number;
}

/** Judges a plan, from any tool, against a network by the rules of docs/planning.md, or for format 2 of docs/batteries.md. */
export function checkPlan(
  plan: PlanFile,
  given: NetworkLike,
  options: CheckOptions = {},
): PlanCheck {
  const { timelyDelivery: target = DEFAULT_TIMELY_DELIVERY, seed } = options;
  requireNumber(target, 'timelyDelivery', TIMELY_DELIVERY_RANGE);
  const capacities = requireCapacities(options.capacities);
  const network = toNetwork(given);
  indexLinks(network); // Only to refuse a malformed network.
  if (isSleepingPlan(plan)) {
    const { faults, timelyDelivery } = checkSleepingPlan(plan, network, {
      timelyDelivery: target,
      capacities,
      seed,
    });
    return { valid: faults.length === 0, faults, timelyDelivery };
  }
  const survey = surveyOf(network);
  const faults = [
    structureFaults(plan, survey),
    routeFaults(plan, survey),
    halfDuplexFaults(plan),
    interferenceFaults(plan, survey),
    beaconFaults(plan, survey),
    relayFaults(plan, survey),
  ].flatMap(collect);
  if (faults.some(({ rule }) => rule === 0)) return { valid: false, faults, timelyDelivery: 0 };

  const isLowered = plan.nodes.some(({ txPowerDbm }) => txPowerDbm < 0);
  const lowered = isLowered ? surveyOf(atPlannedPower(network, plan)) : survey;
  const unlimited = simulateDelivery(plan, lowered, 1 - target, seed);
  const { timely, worst } = unlimited;
  const shortfall = (share: number): string =>
    `${percent(share)} of readings are timely, short of ${percent(target)}`;
  if (timely < target) {
    faults.push({
      rule: 6,
      message: `${shortfall(timely)}; most late ones wait at node ${quote(worst)}`,
    });
  }

  // A share that is good on the whole may hide a node that is never served.
  if (timely >= target) {
    const unstable = [...unstableQueues(plan, lowered)];
    faults.push(
      ...collect(unstable.length > 0 ? unstable : starvedNodes(unlimited, 1 - target), 6),
    );
  }

  faults.push(...collect(tableFaults(plan, capacities), 7));
  // Where no queue ever grew to its limit, the limits change nothing.
  const fills = [...capacities].some(
    ([id, { queue = Infinity }]) => (unlimited.longest.get(id) ?? 0) > queue,
  );
  const limited =
    fills && timely >= target
      ? simulateDelivery(plan, lowered, 1 - target, seed, capacities)
      : unlimited;
  if (timely >= target && limited.timely < target) {
    const queue = `node ${quote(limited.fullest)} can queue ${capacities.get(limited.fullest)?.queue}`;
    faults.push({
      rule: 7,
      message: `${queue}, and is full so often that ${shortfall(limited.timely)}`,
    });
  }
  if (limited !== unlimited && limited.timely >= target && faults.every(({ rule }) => rule !== 6))
    faults.push(...collect(starvedNodes(limited, 1 - target), 7));
  if (isLowered) faults.push(...collect(powerFaults(plan, survey, lowered), 8));
  faults.push(...collect(reportFaults(plan), 10));
  return { valid: faults.length === 0, faults, timelyDelivery: limited.timely };
}
