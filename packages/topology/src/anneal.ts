import type { Budget, Random } from '@motewise/core';
import type { Arcs, Forest } from './arcs.js';
import { NO_ARC } from './rooted-forest.js';
import { SwapTree } from './swap-tree.js';

/** Temperatures, as shares of what the mean node pays. */
const HOT = 0.16;
const COLD = 0.04;
/** The end of the run takes no step upward. */
const QUENCH_FROM = 0.95;
/** Most tries stay within this many arcs past a node's level; a few go anywhere. */
const LOOK_AHEAD = 4;
const BOLD_SHARE = 0.03;
const STEPS_PER_TRY = 12;

/** Simulated annealing on link swaps. Returns the best forest seen, and stops early at `lowerBound`. */
export function anneal(
  arcs: Arcs,
  start: Forest,
  lowerBound: number,
  budget: Budget,
  random: Random,
): Forest {
  const { offsets } = arcs;
  const tree = new SwapTree(arcs, start, random);
  const nodes = [...tree.top.keys()].filter((node) => tree.top[node] !== NO_ARC);
  const meanCost = tree.total / nodes.length;
  let [best, bestTotal] = [start, tree.total];
  let charged = 0;
  while (bestTotal > lowerBound && budget.spend(tree.steps - charged)) {
    charged = tree.steps;
    const fraction = budget.fraction();
    const temperature = fraction > QUENCH_FROM ? 0 : meanCost * HOT * (COLD / HOT) ** fraction;
    for (const node of nodes) {
      const degree = offsets[node + 1] - offsets[node];
      const isBold = random.float() < BOLD_SHARE;
      const span = isBold
        ? degree
        : Math.min(degree, tree.top[node] - offsets[node] + 1 + LOOK_AHEAD);
      const arc = offsets[node] + random.int(span);
      const rise = tree.rise(arc);
      if (rise === Infinity) continue;
      const neededSaving = rise + temperature * Math.log(1 - random.float());
      if (isBold || neededSaving <= 1.5 * meanCost) tree.swap(arc, neededSaving);
    }
    tree.steps += STEPS_PER_TRY * nodes.length;
    if (tree.total < bestTotal) [best, bestTotal] = [tree.forest(), tree.total];
  }
  return best;
}
