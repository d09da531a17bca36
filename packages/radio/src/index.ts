export { InputError } from '@motewise/core';
export type { Graph, Graphology, GraphologyData } from '@motewise/graph';
export type { Point } from '@motewise/geometry';
export { beaconConflictGraph } from './beacon-conflicts.js';
export {
  createNetwork,
  type LinkInput,
  type NetworkInput,
  type NetworkRows,
} from './create-network.js';
export { pdrFromRssi, pdrFromSnr, type Receiver } from './delivery.js';
export { NRF52840_PROFILE, RADIO_ON_US, type PowerProfile } from './energy.js';
export { generateSite, type SiteOptions } from './generate-site.js';
export { dbmToMilliwatts, isClear, sinrDb } from './interference.js';
export { findLink, indexLinks, type LinkIndex } from './link-index.js';
export { neighborGraph } from './neighbor-graph.js';
export {
  CHANNEL_COUNT,
  isNeighborPdr,
  isPlaced,
  NEIGHBOR_PDR,
  type Link,
  type Network,
  type NetworkNode,
} from './network.js';
export {
  fitPathLoss,
  pathLossLinks,
  rssiAt,
  type PathLoss,
  type PathLossLinkOptions,
} from './path-loss.js';
export { interferenceTopology, rangeGraph } from './range-graph.js';
export { RANGE_MODELS, type RangeModel } from './range-models.js';
export type { Ranges } from './range-links.js';
export { withRanges, type RangedNode } from './ranged-nodes.js';
export { unitDiskGraph } from './unit-disk-graph.js';
export { networkToGraphology } from './graphology.js';
export { createUnprojection, projectToMeters } from './project.js';
export { toNodes, type LinkRow, type NodeRow } from './rows.js';
export { toNetwork, type NetworkLike } from './to-network.js';
