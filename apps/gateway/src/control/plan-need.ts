import type { Context } from '../context.js';
import { isOnline, type KnownNode } from '../roster.js';
import type { StoredPlan } from '../store/plan-table.js';
import { isUsable } from './link-estimates.js';

/** The sink to plan for: that of the plan in effect if it is online, or else the lowest address. */
export function findSink({ roster, store }: Context): KnownNode | undefined {
  const sinks = roster.online().filter(({ sink }) => sink);
  return sinks.find(({ id }) => id === store.plans.active?.plan.sink) ?? sinks[0];
}

/** Whether the sink's clock has gone back to before a plan that it no longer holds. */
function hasLostClock(sink: KnownNode, { version, startSlot }: StoredPlan): boolean {
  const { status } = sink;
  return status !== undefined && status.activeVersion !== version && status.slot < (startSlot ?? 0);
}

/** Why the site needs a new plan, or undefined. Drift in the link estimates is no reason. */
export function reasonToPlan(context: Context, sink: KnownNode): string | undefined {
  const { roster, store, settings } = context;
  const { active } = store.plans;
  const served = new Set((active?.plan.nodes ?? [sink]).flatMap(({ id }) => roster.byId(id) ?? []));
  if (active && active.plan.sink !== sink.id) return 'the sink has changed';
  if (active && store.facts.get('unplanned')) return 'the links were measured again';
  if (active && hasLostClock(sink, active)) return "the sink's clock has gone back";

  const absentSinceMs = performance.now() - settings.absentMs;
  if ([...served].some((node) => !isOnline(node) && node.offlineSinceMs <= absentSinceMs))
    return 'a node is gone';

  const canJoin = ({ address }: KnownNode): boolean =>
    store.links.heardBy(address).some((link) => {
      const sender = roster.byAddress(link.sender);
      return (
        sender &&
        served.has(sender) &&
        isOnline(sender) &&
        isUsable(link) &&
        isUsable(store.links.find(address, link.sender))
      );
    });
  const outsiders = roster.online().filter((node) => !served.has(node) && !node.sink);
  return outsiders.some(canJoin) ? 'there are nodes to serve' : undefined;
}
