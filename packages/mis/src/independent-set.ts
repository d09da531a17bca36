import { createBudget, createRandom, type SearchOptions } from '@motewise/core';
import { toGraph, type GraphLike } from '@motewise/graph';
import { readOptions } from './input.js';
import { searchHeaviest } from './search.js';
import { readWeights, type Weights } from './weights.js';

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

/** About four seconds, and in proportion more on a large graph. */
const BASE_STEPS = 2.5e9;
const STEPS_PER_NODE = 100_000;

/** The heaviest independent set that the search can find, always maximal. */
export function independentSet(
  graph: GraphLike,
  options: IndependentSetOptions = {},
): IndependentSet {
  graph = toGraph(graph);
  options = readOptions(options);
  const weights = readWeights(graph, options.weights);
  const budget = createBudget(options, BASE_STEPS + STEPS_PER_NODE * weights.length);
  const random = createRandom(options.seed);
  const { chosen, weight, upperBound } = searchHeaviest(graph, weights, random, budget);
  const nodes = graph.ids.filter((_, node) => chosen[node]);
  return { nodes, weight, upperBound, optimal: weight === upperBound };
}
