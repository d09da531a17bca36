import type { Seen } from '../site-view.js';
import { layoutOf, sharedSlotsOf } from '../slotframe.js';

/** About twice what a request to one node was measured to take. Few nodes hardly contend. */
const UNPLANNED_SLOTS = { least: 20, most: 60 };
const PLANNED_SHARED_SLOTS = { perNode: 12, perRound: 48 };
const LULL_SLOTS = 1000;

/** The slots in which a request gets to every meshed node and back; 0 without any. */
export function meshRoundSlots({ roster, plans }: Seen<'roster' | 'plans'>): number {
  const count = roster.online().filter(({ meshed }) => meshed).length;
  const unplanned = count * Math.min(UNPLANNED_SLOTS.most, UNPLANNED_SLOTS.least + count);
  if (count === 0 || !plans.active) return unplanned;
  const layout = layoutOf(plans.active);
  const sharedSlots = PLANNED_SHARED_SLOTS.perRound + count * PLANNED_SHARED_SLOTS.perNode;
  return layout.periodSlots * Math.ceil(sharedSlots / sharedSlotsOf(layout));
}

/** Reports have stopped coming when none has ended for this many slots. */
export function meshLullSlots(site: Seen<'roster' | 'plans'>): number {
  return LULL_SLOTS + meshRoundSlots(site);
}
