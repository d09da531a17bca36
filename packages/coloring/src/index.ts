export { InputError, type Progress, type SearchOptions, type Verdict } from '@motewise/core';
export { createGraph, type Graph } from '@motewise/graph';
export { createNetwork, type Network } from '@motewise/radio';
export { beaconConflictGraph } from './beacon-conflicts.js';
export { checkColoring } from './check-coloring.js';
export { colorGraph, type ColoringOptions } from './color-graph.js';
export type { Coloring } from './coloring.js';
export { dsaturColoring } from './dsatur.js';
export { smallestLastColoring } from './smallest-last.js';
