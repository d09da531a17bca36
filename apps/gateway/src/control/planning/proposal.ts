import { diffPlans, type PlanDiff } from '@motewise/planner';
import type { Context } from '../../context.js';
import { inWorker } from '../../runtime/in-worker.js';
import type { StoredPlan } from '../../store/plan-record.js';
import { slotframeLayout, layoutOf } from '../slotframe.js';
import type { Draft } from './drafts.js';
import type { PlanBasis } from '../../store/plan-record.js';
import { MAX_NOTED_NODES, type PlanNotes } from '../../store/plan-record.js';
import { counted } from '../wording.js';

/** Larger plans are compared off the event loop. */
const MAX_CELLS_AT_ONCE = 50_000;

/** How a plan differs from `base`; without one, all its nodes are added. */
export async function diffFrom(
  base: StoredPlan | undefined,
  plan: Draft['plan'],
): Promise<PlanDiff> {
  const before = base?.plan ?? { ...plan, frameSlots: 0, nodes: [], cells: [] };
  const isSmall = before.cells.length + plan.cells.length <= MAX_CELLS_AT_ONCE;
  return isSmall ? diffPlans(before, plan) : inWorker('diff', [before, plan]);
}

function basisOf(
  draft: Draft,
  diff: PlanDiff,
  active: StoredPlan | undefined,
  isMesh: boolean,
): PlanBasis {
  const { plan, links, fades } = draft;
  const layout = slotframeLayout(plan, draft.beaconFrames, isMesh);
  if (!active || !draft.amends || layout.beaconFrames !== layoutOf(active).beaconFrames) {
    return { links, fades, layout, unchanged: [] };
  }
  const told = new Set([...diff.added, ...diff.changed.map(({ id }) => id)]);
  const lastChange = new Map(active.basis?.unchanged);
  const unchanged = plan.nodes
    .filter(({ id }) => !told.has(id))
    .map(({ id }) => [id, lastChange.get(id) ?? active.version] as const);
  return { links, fades, layout, amends: active.version, unchanged };
}

/** Stores a draft as the pending plan. */
export async function propose(context: Context, draft: Draft, why: PlanNotes): Promise<void> {
  const { roster, store, record } = context;
  const { active } = store.plans;
  const { plan } = draft;
  const diff = await diffFrom(active, plan);
  const basis = basisOf(
    draft,
    diff,
    active,
    roster.all().some(({ meshed }) => meshed),
  );
  const notes: PlanNotes = {
    kind: draft.method === 'repaired' ? 'repair' : 'full',
    base: active?.version,
    isComparable: draft.amends,
    size: {
      frameSlots: plan.frameSlots,
      added: diff.added.length,
      removed: diff.removed.length,
      changed: diff.changed.length,
    },
    dropped: diff.removed.slice(0, MAX_NOTED_NODES),
    ...why,
  };
  // Nodes ignore a version lower than one they know, which they may have from another store.
  const versionsSeen = roster
    .online()
    .reduce(
      (highest, { status }) =>
        Math.max(highest, status?.announcedVersion ?? 0, status?.stagedVersion ?? 0),
      0,
    );
  const { version } = await store.plans.propose(plan, versionsSeen, notes, basis);
  const told = counted(plan.nodes.length - basis.unchanged.length, 'node');
  const message = `plan ${version} changes ${told} of ${plan.nodes.length}: ${notes.reason}`;
  record({ kind: 'plan.proposed', planVersion: version, message });
}
