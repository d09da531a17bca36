import { createBudget, createRandom, type Random } from '@motewise/core';
import { capacityError } from './capacity.js';
import { congestionBound, lastHopBound } from './frame-bound.js';
import { FrameFitter, requirePlannable, type Fit, type FrameGoal } from './frame-fitter.js';
import type { Plan } from './plan.js';
import { RoutingTree } from './routing-tree.js';
import { shortestTree } from './shortest-tree.js';
import type { StageOptions } from './stages.js';
import { fitCellLimits, relieve } from './tree-limits.js';
import { balanceTree } from './tree-search.js';
import type { Uplinks } from './uplinks.js';

/** Each step down in margin, when the last one was more than enough. */
const MARGIN_STEP = 0.85;

/** By what share the frame may grow for nodes' limits, before the tree is changed and in the end. */
const STRETCH = { first: 0.1, last: 3 };
const RELIEF_ROUNDS = 8;

function searchSteps(sensors: number): number {
  return Math.min(1_000_000, 500 * sensors ** 2) + 1000 * sensors;
}

/** Balances a routing tree, and fits its cells into the shortest frame that delivers in time. */
export function designFrame(
  uplinks: Uplinks,
  { allowance, approve }: Pick<FrameGoal, 'allowance' | 'approve'>,
  stageOptions: StageOptions,
): Plan {
  const search = stageOptions('routing tree');
  const random = createRandom(search.seed, 1);
  const steps = searchSteps(uplinks.sensors.length);
  const { uplink } = shortestTree(uplinks, new Float64Array(uplinks.index.ids.length).fill(1));
  // At this margin, a link on its own would just use up the allowance.
  const margin = Math.max(1, -Math.log(allowance));
  let tree = new RoutingTree(uplinks, uplink, margin);
  requirePlannable(tree, 1);
  tree = fitCellLimits(tree, steps, random);

  let lowerBound = lastHopBound(uplinks, 1 - allowance);
  tree = balanceTree(tree, lowerBound, createBudget(search, steps), random);
  if (tree.maxLoad() > lowerBound) {
    lowerBound = Math.max(lowerBound, congestionBound(uplinks, 1 - allowance));
  }

  const goal = { sensors: uplinks.sensors.length, allowance, margin, lowerBound, approve };
  const fitter = new FrameFitter(goal, stageOptions('schedule'), random);
  const rebalance = (start: RoutingTree): RoutingTree =>
    balanceTree(start, lowerBound, createBudget({}, steps / 4), random);
  let fit = fitWithinLimits(tree, fitter, rebalance, random);

  // The margin is a bound, and shallow trees do with less: a leaf gets two frames' worth of tries.
  const canShrink = ({ plan }: Fit): boolean =>
    plan.frameSlots > lowerBound && fitter.hasEffortLeft();
  while (fit.plan.frameSlots === tree.maxLoad() && canShrink(fit)) {
    tree = rebalance(new RoutingTree(uplinks, tree.uplink, tree.margin * MARGIN_STEP));
    const shorter = tree.maxLoad() < fit.plan.frameSlots && fitter.fitWithin(tree, tree.maxLoad());
    if (!shorter) break;
    fit = shorter;
  }
  return fitter.thin(fit).plan;
}

/** Where full nodes make readings late, moves traffic off them; failing that, stretches the frame. */
function fitWithinLimits(
  start: RoutingTree,
  fitter: FrameFitter,
  rebalance: (tree: RoutingTree) => RoutingTree,
  random: Random,
): Fit {
  const { sensors, index, limits } = start.uplinks;
  let tree = start;
  for (let round = 0; round < RELIEF_ROUNDS; round++) {
    const result = fitter.fit(tree, STRETCH.first);
    if ('plan' in result) return result;
    const relieved = relieve(tree, result.nodes, searchSteps(sensors.length) / 4, random);
    if (!relieved) break;
    tree = rebalance(relieved);
  }
  const result = fitter.fit(tree, STRETCH.last);
  if ('plan' in result) return result;
  const [node] = result.nodes;
  throw capacityError(index.ids[node], result.table, limits[result.table][node]);
}
