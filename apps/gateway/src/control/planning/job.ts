import type { Plan, PlanDiff, Repair } from '@motewise/planner';
import type { PlanBasis, PlanNotes, StoredPlan } from '../../store/plan-record.js';
import type { Trigger } from '../diagnosis/trigger.js';

/** A plan to compute. */
export interface Job {
  /** An operator's plan goes out whatever is pinned or held. A preview is only shown. */
  readonly owner: 'loop' | 'operator' | 'preview';
  readonly trigger: Trigger;
  /** The plan in effect when it was asked for. */
  readonly base: StoredPlan | undefined;
  /** An earlier plan to go back to, in place of a new one. */
  readonly former?: StoredPlan;
}

/** A computed plan, ready to be stored. */
export interface Proposal {
  readonly plan: Plan;
  /** `kept` if nothing would change. */
  readonly method: Repair['method'];
  readonly diff: PlanDiff;
  readonly basis: PlanBasis;
  readonly notes: PlanNotes;
}
