import { InputError, quote, requireNumber, type SearchOptions } from '@motewise/core';
import { indexLinks, toNetwork, type Network, type NetworkLike } from '@motewise/radio';
import { assemblePlan } from './assemble-plan.js';
import { requireCapacities, type Capacities } from './capacity.js';
import { checkPlan } from './check/check-plan.js';
import { designFrame } from './design-frame.js';
import type { FrameDesign } from './frame-fitter.js';
import { withProvedBound } from './frame-bound.js';
import { lowerPower } from './lower-power.js';
import { DEFAULT_TIMELY_DELIVERY, TIMELY_DELIVERY_RANGE, type Plan } from './plan.js';
import { assignRoles } from './roles.js';
import { divideEffort } from './stages.js';
import { findUplinks, type Uplinks } from './uplinks.js';
import { canRelay, withoutOffline } from './usable-network.js';

/** The checker's simulation may find this much of the allowed share of late readings. */
const CHECKED_ALLOWANCE = 1 / 3;

export interface PlanOptions extends SearchOptions {
  readonly sink: string;
  /** The length of a slot, for the report's latencies. Default 10. */
  readonly slotMs?: number;
  /** The share of readings due at the sink in their frame or the next. Default 0.999, at most 0.99999. */
  readonly timelyDelivery?: number;
  /** Leaves every node at the power that the links were measured with. */
  readonly fixedPower?: boolean;
  /**
   * For nodes that send beacons and broadcasts at the measured power, and use `txPowerDbm` in cells
   * alone. They can go lower, since they need not reach all their neighbors with it.
   */
  readonly fullPowerBeacons?: boolean;
  /**
   * Nodes not joined to the sink through neighbors are served over links that deliver at least
   * this both ways, from 0.05 to 1. By default they are listed as unreachable.
   */
  readonly weakLinkPdr?: number;
  /** The sizes of the nodes' tables. If no plan is found within them, an `InputError` names one. */
  readonly capacities?: Capacities;
}

interface PlanInput extends Required<
  Pick<PlanOptions, 'slotMs' | 'timelyDelivery' | 'capacities'>
> {
  readonly uplinks: Uplinks;
}

/** Checks the options, fills in their defaults, and finds the links that a plan may use. */
export function readPlanOptions(network: Network, options: PlanOptions): PlanInput {
  const { slotMs = 10, timelyDelivery = DEFAULT_TIMELY_DELIVERY, weakLinkPdr } = options;
  requireNumber(slotMs, 'slotMs', { above: 0 });
  requireNumber(timelyDelivery, 'timelyDelivery', TIMELY_DELIVERY_RANGE);
  if (weakLinkPdr !== undefined) requireNumber(weakLinkPdr, 'weakLinkPdr', { min: 0.05, max: 1 });
  const capacities = requireCapacities(options.capacities);
  const index = indexLinks(withoutOffline(network, options.sink));
  const sink = index.indexOf.get(options.sink);
  if (sink === undefined) {
    const item = `sink ${quote(String(options.sink))}`;
    throw new InputError('is not a node of the network', { item });
  }
  const uplinks = findUplinks(index, sink, capacities, network.nodes.map(canRelay), weakLinkPdr);
  return { uplinks, slotMs, timelyDelivery, capacities };
}

/** Plans a network. The result has passed `checkPlan` at the same `timelyDelivery` and `capacities`. */
export function planNetwork(given: NetworkLike, options: PlanOptions): Plan {
  const network = toNetwork(given);
  const stageOptions = divideEffort(options);
  const { uplinks, slotMs, timelyDelivery, capacities } = readPlanOptions(network, options);
  const roles = assignRoles(network, uplinks, stageOptions);
  const allowance = 1 - timelyDelivery;

  function approve(design: FrameDesign): Plan | undefined {
    const plan = assemblePlan(design, roles, slotMs);
    const check = checkPlan(plan, network, { timelyDelivery, capacities });
    // Only the simulated rules may fail here: the others hold by construction.
    const isTimely = 1 - check.timelyDelivery <= allowance * CHECKED_ALLOWANCE;
    const fault = check.faults.find(({ rule }) => rule < 6);
    if (fault) throw new Error(`The planner broke rule ${fault.rule}: ${fault.message}`);
    return isTimely && check.valid ? plan : undefined;
  }

  function approvesPower(lowered: Plan): boolean {
    const check = checkPlan(lowered, network, { timelyDelivery, capacities });
    return check.valid && 1 - check.timelyDelivery <= allowance * CHECKED_ALLOWANCE;
  }

  const plan = withProvedBound(designFrame(uplinks, { allowance, approve }, stageOptions), uplinks);
  if (options.fixedPower) return plan;
  const scoped = options.fullPowerBeacons ? { ...plan, fullPowerBeacons: true } : plan;
  return lowerPower(scoped, network, uplinks.index, approvesPower);
}
