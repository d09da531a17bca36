export { InputError } from '@motewise/core';
export { createGraph, graphFromPairs, indexIds, neighborsOf, type Graph } from './graph.js';
export { connectedComponents, type Component } from './components.js';
export { Dijkstra } from './dijkstra.js';
export { DisjointSets } from './disjoint-sets.js';
export { requireDistinctIds } from './distinct-ids.js';
export { hopCounts } from './hop-counts.js';
export { spanningForest, type SpanningForest } from './spanning-forest.js';
export { maxFlow, type Arc, type Flow } from './max-flow.js';
export {
  fromGraphology,
  toGraphology,
  type Graphology,
  type GraphologyData,
} from './graphology.js';
export { toGraph, type GraphLike } from './to-graph.js';
