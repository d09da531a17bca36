export { InputError } from '@motewise/core';
export type { Capacities, NodeCapacity } from './capacity.js';
export { checkPlan, type CheckOptions, type PlanCheck } from './check/check-plan.js';
export type { Fault } from './check/fault.js';
export { diffPlans, type NodeChange, type NodeSetting, type PlanDiff } from './diff-plans.js';
export {
  placeRelays,
  type PlaceRelaysOptions,
  type RelayPlacement,
} from './installing/place-relays.js';
export type { RelayLinkOptions } from './installing/relay-links.js';
export { findSinglePoints, type SinglePoints } from './installing/single-points.js';
export { parsePlan } from './parse-plan.js';
export { planNetwork, type PlanOptions } from './plan-network.js';
export type { Cell, Plan, PlanFile, PlanNode, PlanReport, PowerReport } from './plan.js';
export { repairPlan, type Repair, type RepairOptions } from './repair/repair-plan.js';
export { planSleepingNetwork } from './sleeping/plan-sleeping.js';
export {
  isSleepingPlan,
  type Bundle,
  type ControlCell,
  type Recurring,
  type SiteDemands,
  type SleepingNode,
  type SleepingPlan,
  type SleepingPlanFile,
  type SleepingReport,
} from './sleeping/plan.js';
export type { SleepingOptions } from './sleeping/problem.js';
