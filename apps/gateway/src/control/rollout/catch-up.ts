// Keeps each node on the plan that is in effect, or on its way.
import type { Config, Status } from '@motewise/protocol';
import type { Request } from '../../mqtt/requests.js';
import { canSleep, type KnownNode } from '../../site/roster.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Ask, Effect } from '../events.js';
import type { Seen } from '../site-view.js';
import { layoutOf } from '../slotframe.js';
import { partsOf, unscheduledConfig } from './configs.js';

/** A node carries its config into a plan that amends its own, even where that config is out of date. */
function lackedConfig(
  site: Seen<'roster'>,
  node: KnownNode,
  status: Status,
  target: StoredPlan,
): Config | undefined {
  const { version, basis } = target;
  const { activeVersion, stagedVersion, carriedFrom = activeVersion } = status;
  if (stagedVersion === version) return undefined;
  const { configs, lastChange } = partsOf(site, target);
  const carries = activeVersion === version || activeVersion === basis?.amends;
  const config = configs.get(node.id);
  if (!config) return carries ? unscheduledConfig(version, node.address) : undefined;
  return carries && carriedFrom >= (lastChange.get(node.id) ?? version) ? undefined : config;
}

/** Whatever a node lacks of the plan: its config, the start, both or nothing. */
export function lackedOfPlan(site: Seen<'roster' | 'plans'>, node: KnownNode): Ask {
  const { pending, active } = site.plans;
  const target = pending && pending.state !== 'proposed' ? pending : active;
  const { status } = node;
  const requests: Request[] = [];
  if (!target || !status) return { node, requests };
  const { version, startSlot, basis } = target;
  const config = lackedConfig(site, node, status, target);
  if (config) requests.push({ kind: 'config', ...config });
  // A meshed node has the slotframe from beacons sooner than a request could bring it.
  if (startSlot !== null && !node.meshed && status.announcedVersion < version) {
    const { periodSlots, cellSlots, beaconSlots, sleeps } = layoutOf(target);
    const slotframe = { version, startSlot, periodSlots, cellSlots, beaconSlots, sleeps };
    requests.push({ kind: 'activate', ...slotframe, amends: basis?.amends });
  }
  return { node, requests };
}

type Site = Seen<'roster' | 'plans' | 'settings' | 'facts' | 'demands'>;

/** An operator's least time between readings. Without one, a period holds this way where no sleeping plan keeps it. */
function samplePeriodOf({ facts, demands, plans, settings }: Site, node: KnownNode): number {
  const isAwake = !canSleep(node) || plans.active?.plan.formatVersion === 1;
  const periodMs = isAwake
    ? (demands.nodes.get(node.id)?.periodMs ?? demands.site.periodMs ?? 0)
    : 0;
  return facts.get('samplePeriod') || Math.floor(periodMs / settings.slotMs);
}

/** Released firmware forgets its sampling period at a restart and does not tell it, so it is told after each hello. */
export function catchUp(site: Site, nodes: readonly KnownNode[], haveGreeted = true): Effect[] {
  const { average: quantity = 0 } = site.settings;
  const asks = nodes.flatMap((node): Ask[] => {
    const { average, samplePeriodSlots = 0 } = node.status ?? {};
    const periodSlots = samplePeriodOf(site, node);
    const requests: Request[] = [];
    if (quantity !== (average?.quantity ?? 0)) requests.push({ kind: 'averaging', quantity });
    if (periodSlots !== samplePeriodSlots && (haveGreeted || canSleep(node)))
      requests.push({ kind: 'sampling', periodSlots });
    return [{ node, requests }, lackedOfPlan(site, node)];
  });
  return [{ kind: 'ask', asks: asks.filter(({ requests }) => requests.length > 0) }];
}

/** For the nodes that a request was given up on. */
export function sweep(site: Site & Seen<'isAwaited'>): Effect[] {
  const idle = site.roster.online().filter((node) => !site.isAwaited(node));
  return catchUp(site, idle, false);
}
