import type { Budget, Random } from '@motewise/core';
import { neighborsOf, type Graph } from '@motewise/graph';
import { eliminationTree, type EliminationTree } from './elimination-tree.js';
import { SubtreeMemo } from './subtree-memo.js';

/** Bounds the depth of the recursion. */
export const MAX_EXACT_NODES = 2000;
const MAX_MEMO_BYTES = 200e6;

/**
 * The optimum of a connected graph, or undefined if it is too tangled for the budget. Decides the
 * nodes down an elimination tree. A subtree's best weight depends only on which of its nodes are
 * blocked from above, so the cost is exponential in the graph's width, not in its size.
 */
export function solveExactly(
  graph: Graph,
  weights: Float64Array,
  random: Random,
  budget: Budget,
): Uint8Array | undefined {
  const tree = weights.length <= MAX_EXACT_NODES && eliminationTree(graph, random, budget);
  if (!tree) return undefined;
  const { offsets, targets } = graph;
  const { order, children } = tree;
  const memos = bordersOf(graph, tree).map((border) => new SubtreeMemo(Int32Array.from(border)));
  // Each node's number of chosen neighbors.
  const blockers = new Int32Array(weights.length);
  let bytes = 0;
  let abandoned = false;

  function block(node: number, change: 1 | -1): void {
    for (let at = offsets[node]; at < offsets[node + 1]; at++) blockers[targets[at]] += change;
  }

  function bestBelow(node: number): number {
    let sum = 0;
    for (const child of children[node]) sum += bestFrom(child);
    return sum;
  }

  function bestWith(node: number): number {
    block(node, 1);
    const weight = weights[node] + bestBelow(node);
    block(node, -1);
    return weight;
  }

  function bestFrom(node: number): number {
    while (blockers[node] > 0 && children[node].length === 1) node = children[node][0];
    if (blockers[node] > 0) return bestBelow(node);
    const memo = memos[node];
    abandoned ||= !budget.spend(60 + 2 * memo.border.length) || bytes > MAX_MEMO_BYTES;
    if (abandoned) return 0;
    const known = memo.recall(blockers);
    if (!Number.isNaN(known)) return known;
    const weight = Math.max(bestBelow(node), bestWith(node));
    const added = memo.store(weight);
    bytes += added;
    return weight;
  }

  const chosen = new Uint8Array(weights.length);
  for (const node of order.toReversed()) {
    if (blockers[node] > 0 || bestWith(node) < bestBelow(node)) continue;
    chosen[node] = 1;
    block(node, 1);
  }
  return abandoned ? undefined : chosen;
}

/** For each node, those of its subtree that have a neighbor above it. */
function bordersOf(graph: Graph, { order, children }: EliminationTree): number[][] {
  const lastNeighborTurn = new Int32Array(order.length);
  order.forEach((node, turn) => {
    for (const other of neighborsOf(graph, node)) lastNeighborTurn[other] = turn;
  });
  const borders = order.map((): number[] => []);
  order.forEach((node, turn) => {
    const inherited = children[node].flatMap((child) => borders[child]);
    borders[node] = [node, ...inherited].filter((member) => lastNeighborTurn[member] > turn);
  });
  return borders;
}
