import { createBudget, createRandom, type SearchOptions } from '@motewise/core';
import { connectedComponents, type Graph } from '@motewise/graph';
import { mergeBetterPatches } from './anneal.js';
import { chooseIfFree, greedySet } from './greedy.js';
import { PartSearch } from './part-search.js';
import { reduce } from './reduce.js';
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

/** About four seconds, and in proportion more on a large graph. */
const BASE_STEPS = 2.5e9;
const STEPS_PER_NODE = 100_000;

/**
 * The heaviest independent set that the search can find, always maximal. Reduces the graph, then
 * works on each remaining part until its set meets its bound or the budget is gone.
 */
export function independentSet(graph: Graph, options: IndependentSetOptions = {}): IndependentSet {
  const weights = readWeights(graph, options.weights);
  const budget = createBudget(options, BASE_STEPS + STEPS_PER_NODE * weights.length);
  const random = createRandom(options.seed);
  const kernel = reduce(graph, weights, budget);
  const parts = connectedComponents(graph, (node) => kernel.alive[node] === 1).map((part) => ({
    nodes: part.nodes,
    search: new PartSearch(
      part.graph,
      Float64Array.from(part.nodes, (node) => kernel.weights[node]),
    ),
  }));

  let open = parts.map((part) => part.search);
  while (open.length > 0 && budget.spend(1)) {
    for (const search of open) search.advance(random, budget);
    open = open.filter((search) => search.gap() > 0);
  }

  const chosen = new Uint8Array(weights.length);
  for (const { nodes, search } of parts) {
    nodes.forEach((node, index) => (chosen[node] = search.chosen[index]));
  }
  for (const node of kernel.deferred.toReversed()) chooseIfFree(graph, chosen, node);
  const gap = open.reduce((sum, search) => sum + search.gap(), 0);
  const bound = weightOf(chosen, weights) + gap;
  // Neither step changes a finished search's weight; one cut short may still gain.
  if (gap > 0) mergeBetterPatches(graph, weights, chosen, greedySet(graph, weights));
  for (const node of chosen.keys()) chooseIfFree(graph, chosen, node);

  const weight = weightOf(chosen, weights);
  const upperBound = Math.max(bound, weight);
  const nodes = graph.ids.filter((_, node) => chosen[node]);
  return { nodes, weight, upperBound, optimal: weight === upperBound };
}
