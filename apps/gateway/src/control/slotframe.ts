import { isSleepingPlan, type Plan, type SleepingPlan } from '@motewise/planner';
import type { SlotframeLayout, StoredPlan } from '../store/plan-record.js';

/** Beacons take about 3% of the air. */
const CELL_SLOTS_PER_BEACON_SLOT = 32;
/** In a mesh, requests travel in the shared slots, which take about a tenth of the air. */
const MESH_SHARE = { cellSlotsPerSlot: 8, leastSlots: 4 };

/** A cycle of odd length shares no factor with 16, so each of its slots visits every channel. */
export function roundUpToOdd(count: number): number {
  return count % 2 === 1 ? count : count + 1;
}

/** Every node has heard its parent in this many slotframes, but for rare bad luck. */
const SLEEPING_BEACON_FRAMES = 4;

/** The gateway adds nothing to a sleeping plan, and only reads where its slots are. */
function sleepingLayout({ frameSlots, beaconSlots, controlCells }: SleepingPlan): SlotframeLayout {
  const sharedFrom = controlCells.find(({ kind }) => kind === 'shared')?.slot ?? frameSlots;
  return {
    periodSlots: frameSlots,
    cellSlots: sharedFrom - beaconSlots,
    beaconSlots,
    beaconFrames: SLEEPING_BEACON_FRAMES,
    sleeps: true,
  };
}

/**
 * In format 1, after the cells come a few beacon slots, and the shared ones: one or two, or more in a mesh.
 * Every config holds `beaconFrames`, so a repair keeps that of the plan that it amends.
 */
export function slotframeLayout(
  plan: Plan,
  beaconFrames?: number,
  isMesh = false,
): SlotframeLayout {
  if (isSleepingPlan(plan)) return sleepingLayout(plan);
  const cellSlots = plan.frameSlots;
  const meshSlots = Math.max(
    MESH_SHARE.leastSlots,
    Math.ceil(cellSlots / MESH_SHARE.cellSlotsPerSlot),
  );
  const beaconSlots = beaconFrames
    ? Math.ceil(plan.beaconSlots / beaconFrames)
    : Math.max(1, Math.round(cellSlots / CELL_SLOTS_PER_BEACON_SLOT));
  return {
    periodSlots: roundUpToOdd(cellSlots + beaconSlots + (isMesh ? meshSlots : 1)),
    cellSlots,
    beaconSlots,
    beaconFrames: beaconFrames ?? roundUpToOdd(Math.ceil(plan.beaconSlots / beaconSlots)),
  };
}

export function sharedSlotsOf({ periodSlots, cellSlots, beaconSlots }: SlotframeLayout): number {
  return periodSlots - cellSlots - beaconSlots;
}

export function isForMesh(layout: SlotframeLayout): boolean {
  return sharedSlotsOf(layout) >= MESH_SHARE.leastSlots;
}

export function layoutOf({ plan, basis }: StoredPlan): SlotframeLayout {
  return basis?.layout ?? slotframeLayout(plan);
}
