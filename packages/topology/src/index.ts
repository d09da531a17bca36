export { InputError, type Progress, type SearchOptions, type Verdict } from '@motewise/core';
export { createNetwork, type Network, type NetworkLike } from '@motewise/radio';
export type { Point } from '@motewise/geometry';
export { checkTopology, type TopologyClaim } from './check-topology.js';
export { greedyStars, lineTopology, spanningTreeTopology } from './constructions.js';
export { exchangeLongEdges } from './exchange-long-edges.js';
export { gridTopology, type GridOptions } from './grid-topology.js';
export { measuredLevels, type MeasuredOptions } from './measured-levels.js';
export { metricLevels } from './metric-levels.js';
export {
  minimizeInterference,
  sweepTopology,
  type TopologyOptions,
} from './minimize-interference.js';
export type {
  Deployment,
  Level,
  LevelTable,
  Requirement,
  Station,
  Topology,
  TopologyProblem,
} from './problem.js';
