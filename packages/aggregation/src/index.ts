export { InputError, type Progress, type Verdict } from '@motewise/core';
export { createGraph, type Graph } from '@motewise/graph';
export { checkConservation } from './check-conservation.js';
export type { GossipOptions, Mass } from './gossip.js';
export {
  LiMoSense,
  type LiMoSenseMessage,
  type LiMoSenseOptions,
  type LinkSummary,
} from './limosense.js';
export { PushSum, type PushSumMessage } from './push-sum.js';
export {
  paperScenario,
  type Scenario,
  type ScenarioEvent,
  type ScenarioName,
} from './scenarios.js';
export { simulateAveraging, type AveragingOptions, type AveragingPoint } from './simulate.js';
