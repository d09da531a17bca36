// Whether a site is to sleep, and what a plan has to follow of the user's demands.
import type { Demands } from '../site/demands.js';
import { canSleep, type KnownNode } from '../site/roster.js';
import type { StoredPlan } from '../store/plan-record.js';
import type { Seen } from './site-view.js';
import { namedNodes } from './wording.js';

/** A sleeping mesh takes minutes to answer a roll call, so its nodes get at least this long to be back. */
export const SLEEPING_ABSENT_MS = 600_000;

export const sleeps = (stored: StoredPlan | undefined): boolean => stored?.plan.formatVersion === 2;

/** Once a site sleeps, one node that cannot is left out of the plan rather than wake all the others. */
export function shouldSleep(
  { demands, roster, plans }: Seen<'demands' | 'roster' | 'plans'>,
  sink: KnownNode,
): boolean {
  if (demands.site.periodMs === undefined || !canSleep(sink)) return false;
  return sleeps(plans.active) || roster.online().every(canSleep);
}

/** For the operator, while a period is set that some firmware cannot keep asleep. */
export function sleepProblem({
  demands,
  roster,
  plans,
}: Seen<'demands' | 'roster' | 'plans'>): string | undefined {
  const ids =
    demands.site.periodMs === undefined
      ? []
      : roster.online().flatMap((node) => (canSleep(node) ? [] : node.id));
  if (ids.length === 0) return undefined;
  const result = sleeps(plans.active) ? 'the plan leaves that out' : 'no node sleeps';
  return `the firmware of ${namedNodes(ids)} cannot follow a sleeping plan, so ${result}: update it`;
}

const keys = new WeakMap<Demands, readonly [awake: string | undefined, asleep: string]>();

/** Equal for two sets of demands that ask the same of a plan. One of format 1 heeds only who may relay. */
export function demandsKey(demands: Demands, isAsleep: boolean): string | undefined {
  let known = keys.get(demands);
  if (!known) {
    const nodes = [...demands.nodes].sort(([one], [other]) => (one < other ? -1 : 1));
    const endDevices = nodes.flatMap(([id, { relay }]) => (relay === false ? id : []));
    known = [
      endDevices.length > 0 ? JSON.stringify(endDevices) : undefined,
      JSON.stringify({ ...demands, nodes }),
    ];
    keys.set(demands, known);
  }
  return isAsleep ? known[1] : known[0];
}

export function isForOtherDemands({ demands }: Seen<'demands'>, stored: StoredPlan): boolean {
  return stored.basis?.demands !== demandsKey(demands, sleeps(stored));
}
