import type { PlanOptions } from '@motewise/planner';
import type { KnownNode } from '../../site/roster.js';
import { setbacksIn } from '../diagnosis/hold-off.js';
import { USABLE_PDR } from '../diagnosis/link-estimates.js';
import type { Seen } from '../site-view.js';

export function planOptions(
  { settings, plans }: Seen<'settings' | 'plans'>,
  sink: KnownNode,
  nodes: readonly KnownNode[],
): PlanOptions {
  return {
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
