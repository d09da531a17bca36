import { diffPlans, type Plan, type PlanDiff } from '@motewise/planner';
import { inWorker } from '../../runtime/in-worker.js';
import type { StoredPlan } from '../../store/plan-record.js';

/** Larger plans are compared off the event loop. */
const MAX_CELLS_AT_ONCE = 50_000;

/** How a plan differs from `base`; without one, all its nodes are added. */
export async function diffFrom(base: StoredPlan | undefined, plan: Plan): Promise<PlanDiff> {
  const before = base?.plan ?? { ...plan, frameSlots: 0, nodes: [], cells: [] };
  const isSmall = before.cells.length + plan.cells.length <= MAX_CELLS_AT_ONCE;
  return isSmall ? diffPlans(before, plan) : inWorker('diff', [before, plan]);
}
