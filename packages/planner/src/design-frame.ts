import { createBudget, createRandom } from '@motewise/core';
import { congestionBound, lastHopBound } from './frame-bound.js';
import { FrameFitter, requirePlannable, type FrameGoal } from './frame-fitter.js';
import type { Plan } from './plan.js';
import { RoutingTree } from './routing-tree.js';
import { shortestTree } from './shortest-tree.js';
import type { StageOptions } from './stages.js';
import { balanceTree } from './tree-search.js';
import type { Uplinks } from './uplinks.js';

/** Each step down in margin, when the last one was more than enough. */
const MARGIN_STEP = 0.85;

function searchSteps(sensors: number): number {
  return Math.min(1_000_000, 500 * sensors ** 2) + 1000 * sensors;
}

/** Balances a routing tree, and fits its cells into the shortest frame that delivers in time. */
export function designFrame(
  uplinks: Uplinks,
  { allowance, approve }: Omit<FrameGoal, 'lowerBound'>,
  stageOptions: StageOptions,
): Plan {
  const search = stageOptions('routing tree');
  const random = createRandom(search.seed, 1);
  const steps = searchSteps(uplinks.sensors.length);
  const { uplink } = shortestTree(uplinks, new Float64Array(uplinks.index.ids.length).fill(1));
  // At this margin, a link on its own would just use up the allowance.
  let tree = new RoutingTree(uplinks, uplink, Math.max(1, -Math.log(allowance)));
  requirePlannable(tree, 1);

  let lowerBound = lastHopBound(uplinks, 1 - allowance);
  tree = balanceTree(tree, lowerBound, createBudget(search, steps), random);
  if (tree.maxLoad() > lowerBound) {
    lowerBound = Math.max(lowerBound, congestionBound(uplinks, 1 - allowance));
  }

  const fitter = new FrameFitter({ allowance, lowerBound, approve }, stageOptions('schedule'), random);
  let plan = fitter.fit(tree);

  // The margin is a bound, and shallow trees do with less: a leaf gets two frames' worth of tries.
  while (plan.frameSlots === tree.maxLoad() && plan.frameSlots > lowerBound && fitter.hasEffortLeft()) {
    const leaner = new RoutingTree(uplinks, tree.uplink, tree.margin * MARGIN_STEP);
    tree = balanceTree(leaner, lowerBound, createBudget({}, steps / 4), random);
    const shorter = tree.maxLoad() < plan.frameSlots && fitter.fitWithin(tree, tree.maxLoad());
    if (!shorter) break;
    plan = shorter;
  }
  return plan;
}
