import { createBudget, InputError } from '@motewise/core';
import { connectedComponents, type Graph } from '@motewise/graph';
import { MAX_EXACT_NODES } from '../exact.js';
import { reduce } from '../reduce.js';

/** About a second. */
const REDUCTION_STEPS = 1e9;

/** Refuses a square that is too large to solve exactly, even after reductions. */
export function requireSolvable(graph: Graph, weights: Float64Array): void {
  const largestPart = (keep: ArrayLike<number>): number =>
    connectedComponents(graph, (node) => keep[node] > 0).reduce(
      (most, { nodes }) => Math.max(most, nodes.length),
      0,
    );
  if (largestPart(weights) <= MAX_EXACT_NODES) return;
  const size = largestPart(reduce(graph, weights, createBudget({}, REDUCTION_STEPS)).alive);
  if (size <= MAX_EXACT_NODES) return;
  const reason = `leaves ${size} connected nodes in one square, and at most ${MAX_EXACT_NODES} can be solved exactly; use a smaller k or the default algorithm`;
  throw new InputError(reason, { item: 'k' });
}
