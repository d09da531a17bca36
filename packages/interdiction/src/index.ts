export { InputError, type SearchOptions, type Verdict } from '@motewise/core';
export { createGraph, type Graph } from '@motewise/graph';
export { checkBridges } from './bridges/check-bridges.js';
export { chooseBridges, type BridgeChoice, type BridgeOptions } from './bridges/choose-bridges.js';
export type { Traveler } from './bridges/crossing.js';
export {
  captureMost,
  type BudgetedOptions,
  type BudgetedPlacement,
} from './budgeted/capture-most.js';
export { captureProbability, type Capture } from './capture/capture.js';
export { checkPlacement } from './check/check-placement.js';
export { captureAll, type FullOptions, type FullPlacement } from './full/capture-all.js';
export type {
  Distribution,
  Evader,
  InterdictionProblem,
  MarkovEvader,
  Placement,
  RouteEvader,
  WalkingEvader,
  Weighted,
} from './problem.js';
