import { isOnline } from '../../site/roster.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Seen } from '../site-view.js';
import { isForMesh, layoutOf } from '../slotframe.js';

/** A node that the gateway cannot reach gets this many beacon cycles to overhear the change. */
const LEAD_BEACON_CYCLES = 2;
/** The slots that a first slotframe gets to flood a mesh. */
const FLOOD_SLOTS = { perNode: 12, most: 600 };

function floodSlots(first: StoredPlan | undefined): number {
  if (!first || !isForMesh(layoutOf(first))) return 0;
  return Math.min(FLOOD_SLOTS.most, FLOOD_SLOTS.perNode * first.plan.nodes.length);
}

/** Under an earlier plan the change falls between two of its slotframes. */
function earliestStart(
  { plans, settings, roster }: Seen<'plans' | 'settings' | 'roster'>,
  slot: number,
  pending?: StoredPlan,
): number {
  const { active } = plans;
  if (!active || active.startSlot === null)
    return slot + settings.leadSlots + floodSlots(plans.pending);
  const { periodSlots, beaconFrames } = layoutOf(active);
  const isToldDirectly = ({ id }: { id: string }): boolean => {
    const node = roster.byId(id);
    return node !== undefined && isOnline(node) && !node.meshed;
  };
  const needsNoBeacons = pending?.basis?.amends && pending.plan.nodes.every(isToldDirectly);
  const overhearing = needsNoBeacons ? 0 : LEAD_BEACON_CYCLES * beaconFrames * periodSlots;
  const earliest = slot + Math.max(settings.leadSlots, overhearing);
  return active.startSlot + periodSlots * Math.ceil((earliest - active.startSlot) / periodSlots);
}

/**
 * The slot in which a plan can start, if that is fixed in `slot`; without the plan, the latest such.
 * A sleeping slotframe begins at a multiple of its length, since its cells count by the ASN.
 */
export function startAfter(
  site: Seen<'plans' | 'settings' | 'roster'>,
  slot: number,
  pending?: StoredPlan,
): number {
  const { periodSlots = 1, sleeps } = site.plans.pending?.basis?.layout ?? {};
  const earliest = earliestStart(site, slot, pending);
  return sleeps ? periodSlots * Math.ceil(earliest / periodSlots) : earliest;
}
