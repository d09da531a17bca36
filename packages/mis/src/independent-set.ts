import type { SearchOptions } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import { greedySet } from './greedy.js';
import { readWeights, weightOf, type Weights } from './weights.js';

export interface IndependentSetOptions extends SearchOptions {
  /** From 0 up. Default 1 for every node. */
  readonly weights?: Weights;
}

export interface IndependentSet {
  /** In the order of `graph.ids`. Every other node has a neighbor among them. */
  readonly nodes: string[];
  readonly weight: number;
  /** No independent set weighs more. */
  readonly upperBound: number;
  readonly optimal: boolean;
}

/** A maximal independent set, chosen greedily. */
export function independentSet(graph: Graph, options: IndependentSetOptions = {}): IndependentSet {
  const weights = readWeights(graph, options.weights);
  const chosen = greedySet(graph, weights);
  const weight = weightOf(chosen, weights);
  const upperBound = weights.reduce((sum, each) => sum + each, 0);
  const nodes = graph.ids.filter((_, node) => chosen[node]);
  return { nodes, weight, upperBound, optimal: weight === upperBound };
}
