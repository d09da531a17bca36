import { toGraph, type GraphLike } from '@motewise/graph';
import { independentSet, type IndependentSetOptions } from './independent-set.js';
import { readOptions } from './input.js';
import { readWeights } from './weights.js';

export interface VertexCover {
  /** In the order of `graph.ids`. Every edge has an end among them, and none of them is spare. */
  readonly nodes: string[];
  readonly weight: number;
  /** No vertex cover weighs less. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}

/** The lightest vertex cover that the search can find: all that an independent set leaves out. */
export function vertexCover(graph: GraphLike, options: IndependentSetOptions = {}): VertexCover {
  graph = toGraph(graph);
  options = readOptions(options);
  const weights = readWeights(graph, options.weights);
  const rest = independentSet(graph, options);
  const left = new Set(rest.nodes);
  const weight = graph.ids.reduce((sum, id, node) => (left.has(id) ? sum : sum + weights[node]), 0);
  const lowerBound = Math.max(0, weight - (rest.upperBound - rest.weight));
  return {
    nodes: graph.ids.filter((id) => !left.has(id)),
    weight,
    lowerBound,
    optimal: rest.optimal,
  };
}
