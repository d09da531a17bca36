import type { PlanOptions, SleepingOptions } from '@motewise/planner';
import { NRF52840_PROFILE } from '@motewise/radio';
import type { KnownNode } from '../../site/roster.js';
import { setbacksIn } from '../diagnosis/hold-off.js';
import { USABLE_PDR } from '../diagnosis/link-estimates.js';
import type { Seen } from '../site-view.js';

export function planOptions(
  { settings, plans, demands }: Seen<'settings' | 'plans' | 'demands'>,
  sink: KnownNode,
  nodes: readonly KnownNode[],
): PlanOptions & SleepingOptions {
  return {
    ...demands.site,
    profile: demands.profile ?? NRF52840_PROFILE,
    sink: sink.id,
    // A plan that failed is not made again.
    seed: settings.seed + setbacksIn(plans.history).length,
    slotMs: settings.slotMs,
    weakLinkPdr: USABLE_PDR,
    // The protocol has nodes lower their power in cells only.
    fullPowerBeacons: true,
    capacities: new Map(nodes.map(({ id, capacity }) => [id, capacity])),
  };
}
