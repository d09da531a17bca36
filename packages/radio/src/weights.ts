import type { Graph } from '@motewise/graph';
import type { NetworkNode } from './network.js';

/** Gives a graph the weights of its nodes, if any has one. */
export function withWeights(graph: Graph, nodes: readonly NetworkNode[]): Graph {
  if (nodes.every(({ weight }) => weight === undefined)) return graph;
  return { ...graph, weights: nodes.map(({ weight = 1 }) => weight) };
}
