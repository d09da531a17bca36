export {
  createRandom,
  InputError,
  type Progress,
  type Random,
  type SearchOptions,
  type Verdict,
} from '@motewise/core';
export { createGraph, type Graph, type GraphLike } from '@motewise/graph';
export {
  beaconConflictGraph,
  createNetwork,
  type Network,
  type NetworkNode,
  type Ranges,
} from '@motewise/radio';
export { checkColoring, type Colors } from './check-coloring.js';
export { colorGraph, type ColoringOptions } from './color-graph.js';
export type { Coloring } from './coloring.js';
export { dsaturColoring } from './dsatur.js';
export { smallestLastColoring } from './smallest-last.js';
export { stripColoring } from './strip-coloring.js';
export { PowerControlNode } from './sinr/power-control-node.js';
export type {
  SinrMessage,
  SinrNode,
  SinrNodeOptions,
  SinrTransmission,
  SinrTuning,
} from './sinr/protocol.js';
export {
  sinrColoring,
  type SinrColoringOptions,
  type SinrColoringRun,
} from './sinr/sinr-coloring.js';
export { UniformPowerNode } from './sinr/uniform-power-node.js';
export type { SimulationResult } from './sinr/simulation.js';
export type { SinrChannelOptions } from './sinr/channel.js';
