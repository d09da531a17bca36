export { InputError, type Progress, type SearchOptions, type Verdict } from '@motewise/core';
export { createNetwork, type Network, type NetworkLike } from '@motewise/radio';
export { checkPlacement, type PlacementClaim } from './check-placement.js';
export { FacilityNode } from './distributed/facility-node.js';
export type { NodeState, NodeStatus, Protocol } from './distributed/protocol.js';
export {
  FacilitySimulation,
  type SettledPlacement,
  type SimulationOptions,
} from './distributed/simulation.js';
export { exactFacilities, locateFacilities } from './locate-facilities.js';
export { mettuPlaxton } from './mettu-plaxton.js';
export type {
  CostTable,
  FacilityProblem,
  Placement,
  Site,
  SiteLink,
  SiteNode,
  TableClient,
} from './problem.js';
export { sinkProblem, type SinkMetric, type SinkOptions } from './sink-problem.js';
export type { Traffic } from './distributed/rounds.js';
