import { createBudget, type Random } from '@motewise/core';
import { capacityError } from './capacity.js';
import { RoutingTree } from './routing-tree.js';
import { meetLoadLimits } from './tree-search.js';

/** The shares of the usual margin to try. Whether a thinner one delivers in time is seen later. */
const MARGIN_SHARES = [1, 0.75, 0.5];

/** The share of its load that a node keeps when it was too full. */
const RELIEVED_SHARE = 0.8;

/** A tree in which every node can store its cells. */
export function fitCellLimits(start: RoutingTree, steps: number, random: Random): RoutingTree {
  const { uplinks } = start;
  const { cells } = uplinks.limits;
  let tree = start;
  for (const share of MARGIN_SHARES) {
    tree = new RoutingTree(uplinks, tree.uplink, share * start.margin);
    tree = meetLoadLimits(tree, createBudget({}, steps), random);
    if (tree.excessLoad() === 0) return tree;
  }
  const excess = (node: number): number => tree.load[node] - cells[node];
  const node = [...cells.keys()].reduce((a, b) => (excess(b) > excess(a) ? b : a));
  throw capacityError(uplinks.index.ids[node], 'cells', cells[node], tree.load[node]);
}

/** A tree that asks less of some of `nodes`, and keeps to that from now on; undefined if none is found. */
export function relieve(
  start: RoutingTree,
  nodes: readonly number[],
  steps: number,
  random: Random,
): RoutingTree | undefined {
  const loadLimit = start.uplinks.loadLimit.slice();
  for (const node of nodes) loadLimit[node] = Math.floor(RELIEVED_SHARE * start.load[node]);
  const tighter = new RoutingTree({ ...start.uplinks, loadLimit }, start.uplink, start.margin);
  const tree = meetLoadLimits(tighter, createBudget({}, steps), random);
  const overflows = tree.load.some((load, node) => load > start.uplinks.limits.cells[node]);
  if (overflows || tree.excessLoad() >= tighter.excessLoad()) return undefined;
  // What could not be met is not asked again.
  tree.load.forEach((load, node) => (loadLimit[node] = Math.max(loadLimit[node], load)));
  return tree;
}
