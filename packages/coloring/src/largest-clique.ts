import type { Budget } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import type { Degeneracy } from './degeneracy.js';

/** Bounds the adjacency matrix at 2 MB, and the depth of the recursion. */
const MAX_CANDIDATES = 4096;

/**
 * The largest clique found within the budget, stopping at `enough` nodes. A clique lies among the
 * later neighbors of its first node in the degeneracy order, so each search is a small one.
 */
export function largestClique(
  graph: Graph,
  { order, position, laterDegree }: Degeneracy,
  known: number[],
  enough: number,
  budget: Budget,
): number[] {
  const { offsets, targets } = graph;
  const localIndex = new Int32Array(order.length).fill(-1);
  let best = known;
  for (const node of order.toSorted((a, b) => laterDegree[b] - laterDegree[a])) {
    if (best.length >= enough || laterDegree[node] < best.length || !budget.spend(1)) break;
    const candidates = targets
      .subarray(offsets[node], offsets[node + 1])
      .filter((other) => position[other] > position[node])
      .sort((a, b) => position[b] - position[a])
      .subarray(0, MAX_CANDIDATES);
    const matrix = adjacencyMatrix(graph, candidates, localIndex, budget);
    const found = cliqueAbove(best.length - 1, matrix, candidates.length, budget);
    if (found) best = [node, ...found.map((index) => candidates[index])];
  }
  return best;
}

/** One row of bits for each of `nodes`. `localIndex` is scratch space, all -1 before and after. */
function adjacencyMatrix(
  { offsets, targets }: Graph,
  nodes: Int32Array,
  localIndex: Int32Array,
  budget: Budget,
): Int32Array {
  const words = (nodes.length + 31) >> 5;
  const matrix = new Int32Array(nodes.length * words);
  nodes.forEach((node, index) => (localIndex[node] = index));
  for (let row = 0; row < nodes.length; row++) {
    const end = offsets[nodes[row] + 1];
    for (let at = offsets[nodes[row]]; at < end; at++) {
      const column = localIndex[targets[at]];
      if (column >= 0) matrix[row * words + (column >> 5)] |= 1 << column;
    }
    budget.spend(2 * (end - offsets[nodes[row]]) + 50);
  }
  for (const node of nodes) localIndex[node] = -1;
  return matrix;
}

/** Branch and bound: a clique has at most one node of each color of a greedy coloring. */
function cliqueAbove(
  sizeToBeat: number,
  matrix: Int32Array,
  size: number,
  budget: Budget,
): number[] | undefined {
  const words = (size + 31) >> 5;
  const uncolored = new Int32Array(words);
  const open = new Int32Array(words);
  const levels: Int32Array[] = [new Int32Array(words)];
  for (let node = 0; node < size; node++) levels[0][node >> 5] |= 1 << node;
  const clique: number[] = [];
  let best: number[] | undefined;

  /** Lists as `color, node` the candidates whose color is high enough to matter. */
  function branchesOf(candidates: Int32Array): number[] {
    const branches: number[] = [];
    let colored = 0;
    uncolored.set(candidates);
    for (let color = 1, before = -1; colored > before; color++) {
      before = colored;
      for (let word = 0; word < words; word++) open[word] = uncolored[word];
      for (let word = 0; word < words; word++) {
        while (open[word] !== 0) {
          const bit = open[word] & -open[word];
          const node = 32 * word + 31 - Math.clz32(bit);
          open[word] ^= bit;
          uncolored[word] ^= bit;
          for (let at = word; at < words; at++) open[at] &= ~matrix[node * words + at];
          if (clique.length + color > sizeToBeat) branches.push(color, node);
          colored++;
        }
      }
    }
    budget.spend(50 + colored * (6 + 2 * words));
    return branches;
  }

  function extend(): void {
    if (clique.length > sizeToBeat) [best, sizeToBeat] = [[...clique], clique.length];
    const candidates = levels[clique.length];
    const next = (levels[clique.length + 1] ??= new Int32Array(words));
    const branches = branchesOf(candidates);
    for (let at = branches.length - 2; at >= 0; at -= 2) {
      if (clique.length + branches[at] <= sizeToBeat || !budget.spend(words)) return;
      const node = branches[at + 1];
      for (let word = 0; word < words; word++) {
        next[word] = candidates[word] & matrix[node * words + word];
      }
      clique.push(node);
      extend();
      clique.pop();
      candidates[node >> 5] ^= 1 << node;
    }
  }

  extend();
  return best;
}
