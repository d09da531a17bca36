import { toNodes, type NetworkNode } from '@motewise/radio';
import { chooseIfFree } from '../greedy.js';
import type { IndependentSet } from '../independent-set.js';
import { readOptions } from '../input.js';
import { weightOf } from '../weights.js';
import { Scheme, type ShiftingOptions } from './scheme.js';

export interface ShiftingProof {
  /** The weight of the paper's answer, before free nodes were added or spare ones dropped. */
  readonly squaresWeight: number;
  /** Whether the budget sufficed to solve every square exactly, as the promised ratio needs. */
  readonly guaranteed: boolean;
}

/**
 * At least (1 − 1/k)² of the heaviest independent set (Li and Wang, Algorithm 2). For each of k²
 * shifts, drops the disks that cross the squares of their level and solves the rest exactly.
 */
export function shiftingIndependentSet(
  nodes: readonly NetworkNode[],
  options: ShiftingOptions = {},
): IndependentSet & ShiftingProof {
  nodes = toNodes(nodes);
  options = readOptions(options);
  const scheme = new Scheme(nodes, options);
  const { k, graph, weights, disks } = scheme;
  let chosen: Uint8Array = new Uint8Array(disks.length);
  let squaresWeight = 0;
  let boundSum = 0;
  for (const shift of scheme.shifts) {
    const activeWeights = weights.map((weight, node) =>
      disks[node].hits.some((hit, axis) => hit?.shift === shift[axis]) ? 0 : weight,
    );
    const result = scheme.solveSquares(graph, activeWeights);
    boundSum += result.upperBound;
    if (result.weight <= squaresWeight) continue;
    chosen = result.chosen.map((isChosen, node) => (activeWeights[node] > 0 ? isChosen : 0));
    squaresWeight = result.weight;
  }

  for (const node of [...weights.keys()].sort((a, b) => weights[b] - weights[a])) {
    chooseIfFree(graph, chosen, node);
  }
  const weight = weightOf(chosen, weights);
  // Each node of the optimum stays in at least (k − 1)² of the shifts.
  const upperBound = Math.max(weight, scheme.tighten(boundSum / (k - 1) ** 2, 'upper'));
  return {
    nodes: graph.ids.filter((_, node) => chosen[node]),
    weight,
    upperBound,
    optimal: weight === upperBound,
    squaresWeight,
    guaranteed: scheme.exact,
  };
}
