// Plan format 2. A cell recurs by the absolute slot number (ASN): it is there whenever that, modulo
// its period, is its slot. So the cells that a repair leaves alone stay where they were.
import type { PowerProfile } from '@motewise/radio';
import type { Cell, Plan, PlanFile, PlanNode, PlanReport } from '../plan.js';

/** `count` slots in a row, from `slot` on, in every `periodSlots`. */
export interface Recurring {
  readonly slot: number;
  readonly count: number;
  readonly periodSlots: number;
}

/** The data and retry cells of one track on one link: a bundle, in 6TiSCH's words. */
export interface Bundle extends Cell, Recurring {
  /** A track is the readings that travel together. Its cells serve them before any others. */
  readonly track: number;
}

export interface ControlCell extends Recurring {
  /**
   * In a `down` cell a node may send to its children, who all listen. A `beacon` goes out in the
   * down cell, if its sender has one. In `shared` slots any node may send: all that can relay listen in
   * the last of them, and in the others only those that have lately been spoken to.
   */
  readonly kind: 'down' | 'beacon' | 'shared';
  /** Null for shared slots. */
  readonly from: string | null;
  readonly channelOffset: number;
}

export interface SleepingNode extends PlanNode {
  /** It takes a reading in `sampleSlot` of every `periodSlots`, for `track`. All are 0 for the sink. */
  readonly periodSlots: number;
  readonly sampleSlot: number;
  readonly track: number;
  readonly deadlineSlots: number;
  /** It never relays, so it sends no beacons and sleeps through the shared slots. */
  readonly endDevice: boolean;
  /** The forecast: the share of time that its radio is on, its mean current, and its battery's life. */
  readonly dutyCycle: number;
  readonly currentUa: number;
  /** Null on mains. */
  readonly lifetimeYears: number | null;
}

/**
 * `sinkLimit` is the readings that reach the sink in one slotframe, and `lowerBound` the slots of it
 * that they take at the least. `optimal` says whether the shortest life meets its bound.
 */
export interface SleepingReport extends PlanReport {
  /** Over the nodes on batteries. */
  readonly dutyCycle: { readonly mean: number; readonly max: number };
  /** No plan over these links with the same control cells has a longer shortest life. Null if all are on mains. */
  readonly lifetimeYears: { readonly min: number | null; readonly upperBound: number | null };
}

/** What holds for every node that does not say otherwise. */
export interface SiteDemands {
  /** From a second to a day. */
  readonly periodMs?: number;
  /** Default: one period. */
  readonly deadlineMs?: number;
  /** Default `battery`. */
  readonly power?: 'mains' | 'battery';
  /** Default 2,400. */
  readonly batteryMah?: number;
}

/** What every plan of format 2 holds, whichever tool made it. `frameSlots` is the slotframe of the control cells. */
export interface SleepingPlanFile extends PlanFile {
  readonly formatVersion: 2;
  readonly slotMs: number;
  /** The beacons lie in this many slots of each slotframe, just before the shared ones. */
  readonly beaconSlots: number;
  /** A node that has not heard its parent for this long sends it a keep-alive, in a shared slot. */
  readonly keepAliveSlots: number;
  readonly demands: SiteDemands;
  readonly profile: PowerProfile;
  /** The length of a reading on the air, as the forecast takes it. */
  readonly payloadBytes: number;
  readonly nodes: readonly SleepingNode[];
  readonly cells: readonly Bundle[];
  readonly controlCells: readonly ControlCell[];
  readonly report?: SleepingReport;
}

/** A plan from `planSleepingNetwork`. */
export interface SleepingPlan extends SleepingPlanFile {
  readonly report: SleepingReport;
}

export function isSleepingPlan(plan: Plan): plan is SleepingPlan;
export function isSleepingPlan(plan: PlanFile): plan is SleepingPlanFile;
export function isSleepingPlan(plan: PlanFile): boolean {
  return plan.formatVersion === 2;
}

/** A beacon's length on the air. */
export const BEACON_BYTES = 40;
/** A node reports on itself after this long, or this many readings if they take longer. */
export const SELF_REPORT = { slots: 180_000, readings: 8 };
/** A node's table holds a bundle in the room of this many cells. */
export const CELLS_PER_BUNDLE = 3;
export const HOURS_PER_YEAR = 8766;
