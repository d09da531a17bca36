import type { Plan, PlanDiff, Repair } from '@motewise/planner';
import {
  MAX_NOTED_NODES,
  type PlanBasis,
  type PlanNotes,
  type StoredPlan,
} from '../../store/plan-record.js';
import { layoutOf, slotframeLayout } from '../slotframe.js';
import type { Proposal } from './job.js';

/** A plan that is not stored yet, and what it rests on. */
export interface Draft extends Pick<PlanBasis, 'links' | 'fades' | 'demands'> {
  readonly plan: Plan;
  readonly method: Repair['method'];
  /** Whether nodes may keep their configs from the plan in effect, and which beacon cycle they then need. */
  readonly amends: boolean;
  readonly beaconFrames?: number;
}

function basisOf(
  draft: Draft,
  diff: PlanDiff,
  active: StoredPlan | undefined,
  isMesh: boolean,
): PlanBasis {
  const { plan, links, fades, demands } = draft;
  const layout = slotframeLayout(plan, draft.beaconFrames, isMesh);
  if (!active || !draft.amends || layout.beaconFrames !== layoutOf(active).beaconFrames) {
    return { links, fades, demands, layout, unchanged: [] };
  }
  const told = new Set([...diff.added, ...diff.changed.map(({ id }) => id)]);
  const lastChange = new Map(active.basis?.unchanged);
  const unchanged = plan.nodes
    .filter(({ id }) => !told.has(id))
    .map(({ id }) => [id, lastChange.get(id) ?? active.version] as const);
  return { links, fades, demands, layout, amends: active.version, unchanged };
}

export function proposalOf(
  draft: Draft,
  diff: PlanDiff,
  active: StoredPlan | undefined,
  isMesh: boolean,
): Proposal {
  const { plan, method } = draft;
  const notes: PlanNotes = {
    kind: method === 'repaired' ? 'repair' : 'full',
    base: active?.version,
    isComparable: draft.amends && draft.demands === active?.basis?.demands,
    size: {
      frameSlots: plan.frameSlots,
      added: diff.added.length,
      removed: diff.removed.length,
      changed: diff.changed.length,
    },
    dropped: diff.removed.slice(0, MAX_NOTED_NODES),
  };
  return { plan, method, diff, notes, basis: basisOf(draft, diff, active, isMesh) };
}
