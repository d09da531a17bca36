import { createBudget, sliceBudget, type SearchOptions } from '@motewise/core';
import { toGraph, type GraphLike } from '@motewise/graph';
import { coverProblems, type Cover } from './cover-problem.js';
import { greedyCover } from './greedy-relays.js';
import { readOptions } from './input.js';
import { toRelaySelection, type RelaySelection } from './relay-selection.js';
import { smallestCover } from './smallest-cover.js';

/** The search uses no randomness, so `seed` changes nothing. */
export type RelayOptions = SearchOptions;

const BASE_STEPS = 2e9;
const STEPS_PER_NODE = 2e6;
const FIRST_TURN_STEPS = 500_000;
const TURN_GROWTH = 8;

/**
 * The fewest relays for every node, or the fewest found within the budget, never more than OLSR's.
 * Nodes take turns of growing length, so that one hard neighborhood cannot starve the others.
 */
export function selectRelays(graph: GraphLike, options: RelayOptions = {}): RelaySelection {
  graph = toGraph(graph);
  options = readOptions(options);
  const budget = createBudget(options, BASE_STEPS + STEPS_PER_NODE * graph.ids.length);
  const problemOf = coverProblems(graph);
  const covers: Cover[] = [];
  let open = [...graph.ids.keys()];
  for (let steps = FIRST_TURN_STEPS; open.length > 0; steps *= TURN_GROWTH) {
    for (const node of open) {
      if (covers[node] && !budget.spend(1)) break;
      const problem = problemOf(node);
      covers[node] ??= greedyCover(problem);
      if (isSettled(covers[node]) || !budget.spend(1)) continue;
      covers[node] = smallestCover(problem, covers[node], sliceBudget(budget, steps, 'relays'));
    }
    open = budget.spend(1) ? open.filter((node) => !isSettled(covers[node])) : [];
  }
  return toRelaySelection(graph, covers);
}

function isSettled({ sets, lowerBound }: Cover): boolean {
  return sets.length === lowerBound;
}
