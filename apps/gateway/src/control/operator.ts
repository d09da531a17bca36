// An operator's commands. One that cannot be obeyed as things stand is refused, and changes nothing.
import type { PlanNotes } from '../store/plan-record.js';
import { findDamage } from './diagnosis/damage.js';
import { describeDamage, reasonToStartAfresh, type Trigger } from './diagnosis/trigger.js';
import { record, type Effect, type OperatorCommand } from './events.js';
import type { Job, Proposal } from './planning/job.js';
import { propose } from './planning/planning.js';
import { findSink, type Seen, type SiteView } from './site-view.js';
import type { Outcome } from './state.js';

const refuse = (cause: string): Outcome => ({ effects: [{ kind: 'refuse', cause }] });

function rolloutInTheWay({ plans: { pending } }: Seen<'plans'>): string | undefined {
  if (!pending || pending.state === 'proposed') return undefined;
  return `plan ${pending.version} is being rolled out`;
}

function dropHeld({ plans: { pending } }: Seen<'plans'>, notes: PlanNotes): Effect[] {
  if (!pending) return [];
  const message = `plan ${pending.version} was ${notes.outcome}`;
  return [
    { kind: 'advance', state: 'abandoned', notes },
    record({ kind: 'plan.rejected', planVersion: pending.version, message }),
  ];
}

function decide(site: Seen<'plans'>, isApproved: boolean, version: number | undefined): Outcome {
  const { pending } = site.plans;
  if (pending?.state !== 'proposed') return refuse('no plan is held');
  if (version !== undefined && version !== pending.version)
    return refuse(`the held plan is ${pending.version}, not ${version}`);
  if (isApproved) return { effects: [{ kind: 'advance', state: 'staging' }] };
  return { effects: dropHeld(site, { verdict: 'rejected', outcome: 'rejected by an operator' }) };
}

function setPinned(site: Seen<'plans' | 'facts'>, isPinned: boolean): Outcome {
  const planVersion = site.plans.active?.version;
  const obstacle = rolloutInTheWay(site) ?? (planVersion ? undefined : 'no plan is in effect');
  if (isPinned && obstacle) return refuse(obstacle);
  if (isPinned === site.facts.get('pinned') > 0) return {};
  const done = isPinned ? 'pinned' : 'unpinned';
  return {
    effects: [
      { kind: 'setFact', name: 'pinned', value: Number(isPinned) },
      record({ kind: `plan.${done}`, planVersion, message: `plan ${planVersion} was ${done}` }),
      { kind: 'flush' },
    ],
  };
}

/** One at a time, since each takes a thread. */
function startJob(
  site: SiteView,
  job: Pick<Job, 'owner' | 'former'>,
  isFull: boolean,
  isBusy: boolean,
): Outcome {
  const sink = findSink(site);
  if (!sink) return refuse('no sink is online');
  if (!site.facts.get('surveyed')) return refuse('the links are yet to be measured');
  const obstacle = job.owner === 'operator' && rolloutInTheWay(site);
  if (obstacle) return refuse(obstacle);
  if (isBusy) return refuse('a plan is being computed for another request');
  const afresh = reasonToStartAfresh(site, sink);
  const base = site.plans.active;
  const damage = findDamage(site, sink, afresh ? undefined : base);
  const method = afresh || !base ? 'afresh' : isFull ? 'full' : 'repair';
  const reason = afresh ?? describeDamage(damage) ?? '';
  const trigger: Trigger = { sink, reason, damage, method, dueSlot: 0 };
  return { hasOperatorJob: true, effects: [{ kind: 'compute', job: { ...job, trigger, base } }] };
}

export function obey(site: SiteView, command: OperatorCommand, isBusy: boolean): Outcome {
  switch (command.kind) {
    case 'preview':
      return startJob(site, { owner: 'preview' }, command.full, isBusy);
    case 'replan':
      return startJob(site, { owner: 'operator' }, command.full, isBusy);
    case 'revert': {
      const { former } = command;
      if (former.version === site.plans.active?.version)
        return refuse(`plan ${former.version} is in effect`);
      return startJob(site, { owner: 'operator', former }, false, isBusy);
    }
    case 'approve':
    case 'reject':
      return decide(site, command.kind === 'approve', command.version);
    case 'pin':
    case 'unpin':
      return setPinned(site, command.kind === 'pin');
  }
}

function impose(
  site: Seen<'roster' | 'plans'>,
  { trigger, base, former }: Job,
  proposal: Proposal,
): Outcome {
  if (proposal.method === 'kept') return refuse('the plan in effect needs no repair');
  const obstacle = rolloutInTheWay(site);
  if (obstacle) return refuse(obstacle);
  if (site.plans.active?.version !== base?.version) return refuse('the plan has changed meanwhile');
  const why: PlanNotes = former
    ? { kind: 'revert', reason: `an operator went back to plan ${former.version}` }
    : { reason: `an operator asked for it${trigger.reason && `; ${trigger.reason}`}` };
  return {
    effects: [
      ...dropHeld(site, { outcome: "replaced by an operator's plan" }),
      ...propose(site, proposal, { ...why, approved: true }),
    ],
  };
}

/** Takes the plan that an operator asked for. */
export function takeOperatorPlan(
  site: Seen<'roster' | 'plans'>,
  job: Job,
  proposal: Proposal,
): Outcome {
  return { ...(job.owner === 'operator' && impose(site, job, proposal)), hasOperatorJob: false };
}
