import { InputError } from '@motewise/core';
import type { PlanDiff, Repair } from '@motewise/planner';
import { ConflictError } from '../runtime/conflict-error.js';
import type { Context } from '../context.js';
import type { StoredPlan } from '../store/plan-record.js';
import { findDamage } from './diagnosis/damage.js';
import type { Desk } from './desk.js';
import { draftFor, draftRevert, type Draft } from './planning/drafts.js';
import {
  describeDamage,
  findSink,
  reasonToStartAfresh,
  type Trigger,
} from './diagnosis/trigger.js';
import type { PlanNotes } from '../store/plan-record.js';
import { diffFrom, propose } from './planning/proposal.js';

export interface PlanPreview {
  /** `kept` if nothing would change. */
  readonly method: Repair['method'];
  /** What is wrong with the plan in effect, if anything is. */
  readonly reason?: string;
  readonly diff: PlanDiff;
}

/** What an operator can do with plans. What cannot be done as things stand is a `ConflictError`. */
export interface PlanCommands {
  /** What a repair would change now, or with `full` a new plan. It has no effect. */
  preview(options?: { readonly full?: boolean }): Promise<PlanPreview>;
  /** Makes that plan and rolls it out, whatever is pinned, held or held off. */
  replan(options?: { readonly full?: boolean }): Promise<void>;
  /** Lets the held plan go out. With a `version`, only if it is that one. */
  approve(version?: number): Promise<void>;
  /** Drops the held plan. No other is made for the same reason. */
  reject(version?: number): Promise<void>;
  /** Until `unpin`, the gateway only says what is wrong with the plan. */
  pin(): Promise<void>;
  unpin(): Promise<void>;
  /** Rolls an earlier plan out again, as a new version, if it passes `checkPlan` on today's links. */
  revert(version: number): Promise<void>;
}

function requireHeld({ store }: Context, version: number | undefined): StoredPlan {
  const { pending } = store.plans;
  if (pending?.state !== 'proposed') throw new ConflictError('no plan is held');
  if (version !== undefined && version !== pending.version)
    throw new ConflictError(`the held plan is ${pending.version}, not ${version}`);
  return pending;
}

function requireNoRollout({ store }: Context): void {
  const { pending } = store.plans;
  if (pending && pending.state !== 'proposed')
    throw new ConflictError(`plan ${pending.version} is being rolled out`);
}

function needNow(context: Context, full = false): Trigger {
  const { store } = context;
  const sink = findSink(context);
  if (!sink) throw new ConflictError('no sink is online');
  if (!store.facts.get('surveyed')) throw new ConflictError('the links are yet to be measured');
  const upheaval = reasonToStartAfresh(context, sink);
  const active = upheaval ? undefined : store.plans.active;
  const damage = findDamage(context, sink, active);
  const reason = upheaval ?? describeDamage(damage) ?? '';
  const method = full ? 'full' : 'repair';
  return { sink, reason, damage, method: active ? method : 'afresh', dueSlot: 0 };
}

/** One at a time, since each takes a thread. A site that cannot be planned is no fault of the request. */
async function drafting(desk: Desk, work: () => Promise<Draft>): Promise<Draft> {
  if (desk.isDrafting) throw new ConflictError('a plan is being computed for another request');
  desk.isDrafting = true;
  try {
    return await work();
  } catch (error) {
    throw error instanceof ConflictError ? error : new ConflictError((error as Error).message);
  } finally {
    desk.isDrafting = false;
  }
}

async function dropHeld({ store, record }: Context, notes: PlanNotes): Promise<void> {
  const planVersion = store.plans.pending?.version;
  if (planVersion === undefined) return;
  await store.plans.advance('abandoned', { notes });
  record({
    kind: 'plan.rejected',
    planVersion,
    message: `plan ${planVersion} was ${notes.outcome}`,
  });
}

async function impose(desk: Desk, work: () => Promise<Draft>, notes: PlanNotes): Promise<void> {
  const { context } = desk;
  const { plans, facts } = context.store;
  requireNoRollout(context);
  const base = plans.active?.version;
  const draft = await drafting(desk, work);
  if (draft.method === 'kept') throw new ConflictError('the plan in effect needs no repair');
  await desk.inTurn(async () => {
    requireNoRollout(context);
    if (plans.active?.version !== base) throw new ConflictError('the plan has changed meanwhile');
    await dropHeld(context, { outcome: "replaced by an operator's plan" });
    await propose(context, draft, { ...notes, approved: true });
    facts.set('unplanned', 0);
  });
}

function setPinned(desk: Desk, isPinned: boolean): Promise<void> {
  const { store, record } = desk.context;
  return desk.inTurn(async () => {
    const planVersion = store.plans.active?.version;
    if (isPinned) requireNoRollout(desk.context);
    if (isPinned && planVersion === undefined) throw new ConflictError('no plan is in effect');
    if (isPinned === store.facts.get('pinned') > 0) return;
    store.facts.set('pinned', Number(isPinned));
    const done = isPinned ? 'pinned' : 'unpinned';
    record({ kind: `plan.${done}`, planVersion, message: `plan ${planVersion} was ${done}` });
    await store.committer.flush();
  });
}

/** `leading` gives the desk of the gateway that plans the site, or throws. */
export function createPlanCommands(leading: () => Desk): PlanCommands {
  return {
    async preview({ full } = {}) {
      const desk = leading();
      const { active } = desk.context.store.plans;
      const need = needNow(desk.context, full);
      const { method, plan } = await drafting(desk, () =>
        draftFor(desk.context, need, desk.signal),
      );
      return { method, reason: need.reason || undefined, diff: await diffFrom(active, plan) };
    },
    async replan({ full } = {}) {
      const desk = leading();
      const need = needNow(desk.context, full);
      const reason = `an operator asked for it${need.reason && `; ${need.reason}`}`;
      await impose(desk, () => draftFor(desk.context, need, desk.signal), { reason });
    },
    async approve(version) {
      const desk = leading();
      await desk.inTurn(async () => {
        requireHeld(desk.context, version);
        await desk.context.store.plans.advance('staging');
      });
    },
    async reject(version) {
      const desk = leading();
      await desk.inTurn(async () => {
        requireHeld(desk.context, version);
        await dropHeld(desk.context, { verdict: 'rejected', outcome: 'rejected by an operator' });
      });
    },
    pin: async () => setPinned(leading(), true),
    unpin: async () => setPinned(leading(), false),
    async revert(version) {
      const desk = leading();
      const former = await desk.context.store.plans.find(version);
      if (!former) throw new InputError('is not in the history', { item: `plan ${version}` });
      if (former.state === 'active') throw new ConflictError(`plan ${version} is in effect`);
      const need = needNow(desk.context);
      const notes = { kind: 'revert', reason: `an operator went back to plan ${version}` } as const;
      await impose(desk, () => draftRevert(desk.context, need, former, desk.signal), notes);
    },
  };
}
