import type { KnownNode } from '../../site/roster.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Seen } from '../site-view.js';
import { isForOtherDemands, shouldSleep, sleeps } from '../sleep.js';
import { layoutOf } from '../slotframe.js';
import { namedNodes } from '../wording.js';
import { findDamage, type Damage } from './damage.js';
import type { Evidence } from './diagnosis.js';
import { retrySlot, setbacksIn } from './hold-off.js';

/** How long a plan is left alone, in frames, before a change for each cause. A death does not wait. */
const HOLD_FRAMES = { severeFade: 16, newcomer: 32, mildFade: 256 };

/** Why the plan should change, and how. */
export interface Trigger {
  readonly sink: KnownNode;
  readonly reason: string;
  /**
   * `afresh` owes nothing to the plan in effect. `full` is a new plan for the site as it is estimated to
   * be, and `review` is one that is taken only if it is much shorter.
   */
  readonly method: 'afresh' | 'repair' | 'full' | 'review' | 'rollback';
  readonly damage: Damage;
  /** It is held off until then. */
  readonly dueSlot: number;
  /** Whether that is because the last try failed. */
  readonly isRetry?: boolean;
}

/** Whether the sink's clock has gone back to before a plan that it no longer holds. */
function hasLostClock(sink: KnownNode, { version, startSlot }: StoredPlan): boolean {
  const { status } = sink;
  return status !== undefined && status.activeVersion !== version && status.slot < (startSlot ?? 0);
}

/** Why nothing can be kept of the plan in effect. */
export function reasonToStartAfresh(
  site: Seen<'plans' | 'facts' | 'demands' | 'roster'>,
  sink: KnownNode,
): string | undefined {
  const { active } = site.plans;
  if (!active) return undefined;
  if (active.plan.sink !== sink.id) return 'the sink has changed';
  if (site.facts.get('unplanned')) return 'the links were measured again';
  if (shouldSleep(site, sink) !== sleeps(active))
    return sleeps(active) ? 'the site can no longer sleep' : 'the site can sleep';
  return hasLostClock(sink, active) ? "the sink's clock has gone back" : undefined;
}

/** Tells a cause under one plan from the same cause under the next. */
export function keyOf({ plans }: Seen<'plans'>, cause: string): string {
  return `${plans.active?.version} ${cause}`;
}

export function describeDamage({ dead, faded, newcomers }: Damage): string | undefined {
  const causes = [
    dead.length > 0 && `lost ${namedNodes(dead.map(({ id }) => id))}`,
    faded.length > 0 && `a faded link from ${namedNodes(faded.map(({ child }) => child))}`,
    newcomers.length > 0 && `${namedNodes(newcomers.map(({ id }) => id))} can join`,
  ];
  return causes.filter(Boolean).join('; ') || undefined;
}

function holdFrames({ dead, faded, newcomers }: Damage): number {
  if (dead.length > 0) return 0;
  if (faded.some(({ isSevere }) => isSevere)) return HOLD_FRAMES.severeFade;
  return newcomers.length > 0 ? HOLD_FRAMES.newcomer : HOLD_FRAMES.mildFade;
}

/** Undefined while the plan suits the site. Until arrivals have settled, newcomers are no reason. */
export function findTrigger(
  site: Evidence & Seen<'plans' | 'facts' | 'readings' | 'demands'>,
  sink: KnownNode,
  isSettled: boolean,
): Trigger | undefined {
  const { plans, reports } = site;
  const { active, history } = plans;
  const afresh = reasonToStartAfresh(site, sink);
  if (!active || afresh) {
    const damage = isSettled ? findDamage(site, sink) : undefined;
    const reason = afresh ?? (damage?.newcomers.length ? 'there are nodes to serve' : undefined);
    return damage && reason ? { sink, reason, method: 'afresh', damage, dueSlot: 0 } : undefined;
  }

  const found = findDamage(site, sink, active);
  const damage = isSettled ? found : { ...found, newcomers: [] };
  const { periodSlots } = layoutOf(active);
  const setbacks = setbacksIn(history);
  const retryAt = retrySlot(setbacks, periodSlots);
  if (
    active.notes.verdict === 'worse' &&
    !isForOtherDemands(site, active) &&
    !setbacks[0]?.notes.unconfirmed?.length
  ) {
    const reason = `plan ${active.version} made delivery worse`;
    return {
      sink,
      reason,
      method: 'rollback',
      damage,
      dueSlot: setbacks[0]?.state === 'active' ? 0 : retryAt,
    };
  }
  const hasNewDemands = isForOtherDemands(site, active);
  const causes = [describeDamage(damage), hasNewDemands && 'the demands have changed'];
  const reason = causes.filter(Boolean).join('; ') || undefined;
  if (reason === undefined) {
    if (!active.basis?.fades.some(({ untilSlot }) => untilSlot <= reports.slot)) return undefined;
    const recovery = 'links that had faded may have recovered';
    return { sink, reason: recovery, method: 'review', damage, dueSlot: retryAt };
  }
  const heldUntil =
    (active.startSlot ?? 0) + (hasNewDemands ? 0 : holdFrames(damage)) * periodSlots;
  const hasNewDeath = damage.dead.some(
    ({ id }) =>
      !setbacks.some(({ notes }) => notes.dropped?.includes(id) || notes.unconfirmed?.includes(id)),
  );
  const isRetry = !hasNewDeath && retryAt > heldUntil;
  // A repair would come out much as before, so the one that did harm is followed by a full plan.
  const method = setbacks.some(({ notes }) => notes.verdict === 'worse') ? 'full' : 'repair';
  return { sink, reason, method, damage, isRetry, dueSlot: isRetry ? retryAt : heldUntil };
}
