// What becomes of a computed plan: it is stored, and held or let go. `shell/compute-plan.ts` computes it.
import { quote } from '@motewise/core';
import type { PlanNotes, StoredPlan } from '../../store/plan-record.js';
import type { Damage } from '../diagnosis/damage.js';
import { keyOf } from '../diagnosis/trigger.js';
import { record, type Effect } from '../events.js';
import type { Seen } from '../site-view.js';
import { RESUME, type MonitorMemory, type Outcome, type StepOf } from '../state.js';
import { counted } from '../wording.js';
import type { Job, Proposal } from './job.js';

/** Stores a proposal as the pending plan. */
export function propose(
  { roster, plans }: Seen<'roster' | 'plans'>,
  proposal: Proposal,
  why: PlanNotes,
): Effect[] {
  const { plan, basis } = proposal;
  let newest = plans.history[0]?.version ?? 0;
  // Nodes ignore a version lower than one they know, which they may have from another store.
  for (const { status } of roster.online())
    newest = Math.max(newest, status?.announcedVersion ?? 0, status?.stagedVersion ?? 0);
  const version = newest + 1;
  const told = counted(plan.nodes.length - basis.unchanged.length, 'node');
  const message = `plan ${version} changes ${told} of ${plan.nodes.length}: ${why.reason}`;
  return [
    { kind: 'propose', version, proposal: { ...proposal, notes: { ...proposal.notes, ...why } } },
    record({ kind: 'plan.proposed', planVersion: version, message }),
    { kind: 'setFact', name: 'unplanned', value: 0 },
  ];
}

function recordDamage({ dead, faded }: Damage): Effect[] {
  return [
    ...dead.map(({ id }) => record({ kind: 'node.lost', node: id, message: 'is taken for dead' })),
    ...faded.map(({ child, parent, pdr }) => {
      const message = `its link to ${quote(parent)} has faded to about ${Math.round(100 * pdr)}%`;
      return record({ kind: 'link.faded', node: child, message });
    }),
  ];
}

/** Takes the plan that the loop asked for. */
export function takePlan(
  site: Seen<'roster' | 'plans' | 'facts'>,
  memory: MonitorMemory,
  { trigger: { reason, method, damage }, base }: Job,
  proposal: Proposal,
): Outcome {
  const { pending, active } = site.plans;
  if (proposal.method === 'kept')
    return { ...RESUME, monitor: { ...memory, futile: keyOf(site, reason) } };
  // An operator may have acted meanwhile.
  if (pending || active?.version !== base?.version || (active && site.facts.get('pinned')))
    return RESUME;
  const effects =
    method === 'rollback'
      ? propose(site, proposal, { reason, kind: 'rollback', approved: true, dropped: [] })
      : [...recordDamage(damage), ...propose(site, proposal, { reason })];
  return { ...RESUME, effects };
}

export function holdOrRelease(
  { settings }: Seen<'settings'>,
  { version, notes }: StoredPlan,
): Outcome {
  if (settings.approval === 'automatic' || notes.approved)
    return { ...RESUME, effects: [{ kind: 'advance', state: 'staging' }] };
  return { step: { kind: 'awaitApproval', version }, progress: { phase: 'proposed' } };
}

export function awaitApproval(
  { plans: { pending } }: Seen<'plans'>,
  held: StepOf<'awaitApproval'>,
): Outcome {
  return pending?.state === 'proposed' && pending.version === held.version ? {} : RESUME;
}
