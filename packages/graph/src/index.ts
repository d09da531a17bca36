export { InputError } from '@motewise/core';
export { createGraph, graphFromPairs, indexIds, neighborsOf, type Graph } from './graph.js';
export { hopCounts } from './hop-counts.js';
