export { InputError, type Progress, type SearchOptions, type Verdict } from '@motewise/core';
export { createNetwork, type Network, type NetworkLike } from '@motewise/radio';
export { checkDiscovery } from './check-discovery.js';
export type { BeamWidths } from './field.js';
export { planDiscovery, type DiscoveryAlgorithm, type DiscoveryOptions } from './plan-discovery.js';
export type { Antenna, DiscoverySchedule, Rotation } from './schedule.js';
export { sectorAt } from './sector-at.js';
export {
  simulateDiscovery,
  type DiscoveryRun,
  type Meeting,
  type SimulationOptions,
} from './simulate-discovery.js';
