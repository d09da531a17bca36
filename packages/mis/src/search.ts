import type { Budget, Random } from '@motewise/core';
import { connectedComponents, type Graph } from '@motewise/graph';
import { mergeBetterPatches } from './anneal.js';
import { shareOf } from './budget-share.js';
import { chooseIfFree, greedySet } from './greedy.js';
import { PartSearch } from './part-search.js';
import { reduce } from './reduce.js';
import { weightOf } from './weights.js';

/** On a large graph with little time, local search gains far more than further reductions. */
const REDUCTION_SHARE = 0.2;

export interface SearchResult {
  /** A maximal independent set. */
  readonly chosen: Uint8Array;
  readonly weight: number;
  readonly upperBound: number;
}

/** Reduces the graph, then works on each remaining part until it meets its bound or the budget is gone. */
export function searchHeaviest(
  graph: Graph,
  weights: Float64Array,
  random: Random,
  budget: Budget,
): SearchResult {
  const fallback = greedySet(graph, weights);
  const kernel = reduce(graph, weights, shareOf(budget, REDUCTION_SHARE));
  const beforeSplit = budget.fraction();
  const components = connectedComponents(graph, (node) => kernel.alive[node] === 1);
  // Under a time limit this pass over the graph shows how long the last ones will take. It costs no steps.
  const reserve = budget.fraction() - beforeSplit;
  const parts = components.map((part) => ({
    nodes: part.nodes,
    search: new PartSearch(
      part.graph,
      Float64Array.from(part.nodes, (node) => kernel.weights[node]),
    ),
  }));

  let open = parts.map((part) => part.search);
  const searching = reserve > 0 ? shareOf(budget, 1 - reserve / (1 - budget.fraction())) : budget;
  while (open.length > 0 && searching.spend(1) && searching.fraction() < 1) {
    for (const search of open) search.advance(random, searching);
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
  if (gap > 0) mergeBetterPatches(graph, weights, chosen, fallback);
  for (const node of chosen.keys()) chooseIfFree(graph, chosen, node);

  const weight = weightOf(chosen, weights);
  return { chosen, weight, upperBound: Math.max(bound, weight) };
}
