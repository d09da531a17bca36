// What is stored with a plan. These shapes are JSON in the store, so a field keeps its name and meaning.
import type { Plan } from '@motewise/planner';

/** A plan goes through the first four in order, and ends in one of the last two. */
export const PLAN_STATES = [
  'proposed',
  'staging',
  'armed',
  'active',
  'superseded',
  'abandoned',
] as const;
export type PlanState = (typeof PLAN_STATES)[number];

export const PLAN_KINDS = ['full', 'repair', 'revert', 'rollback'] as const;

/** Why a plan was made, and how it ended. Stored as JSON, so fields may be added. */
export interface PlanNotes {
  readonly reason?: string;
  readonly kind?: (typeof PLAN_KINDS)[number];
  /** The plan that was in effect when it was made, and how it differs from that. */
  readonly base?: number;
  readonly size?: { frameSlots: number; added: number; removed: number; changed: number };
  /** Some of the nodes that it leaves out and its base served. */
  readonly dropped?: readonly string[];
  /** It needs no approval. */
  readonly approved?: boolean;
  /** It is for the same links and clock as its base, so their deliveries can be compared. */
  readonly isComparable?: boolean;
  /** The last reading stored before its start was fixed. Only a plan that is to be judged has one. */
  readonly lastReadingId?: number;
  /** `sound` and `worse` are by its delivery; `unconfirmed` and `rejected` plans never started. */
  readonly verdict?: 'sound' | 'unjudged' | 'worse' | 'unconfirmed' | 'rejected';
  readonly verdictSlot?: number;
  /** The verdict, or why it was abandoned, in words. */
  readonly outcome?: string;
  /** Readings a frame. */
  readonly delivery?: { before: number; after: number };
  /** Some of the nodes that did not confirm it. */
  readonly unconfirmed?: readonly string[];
}

/** A list of nodes in the notes has at most this many. */
export const MAX_NOTED_NODES = 100;

/** How a plan's cells, its beacon cycle and the shared slots divide the slotframe. */
export interface SlotframeLayout {
  /** The length of the slotframe. */
  readonly periodSlots: number;
  readonly cellSlots: number;
  readonly beaconSlots: number;
  /** The slotframes in one beacon cycle. */
  readonly beaconFrames: number;
  /** Present for a plan of format 2. */
  readonly sleeps?: true;
}

/** Sender, receiver, delivery ratio and RSSI. */
export type BasisLink = readonly [string, string, number, number | null];

/** A link that its cells showed to be worse than its beacons say. It is taken so until they have caught up. */
export interface Fade {
  readonly child: string;
  readonly parent: string;
  /** At most this, each way. */
  readonly pdr: number;
  readonly untilSlot: number;
}

/** What a plan rests on, and how it reaches the nodes. It is stored with the plan. */
export interface PlanBasis {
  /** The links as they were estimated for it, before any fade. */
  readonly links: readonly BasisLink[];
  readonly fades: readonly Fade[];
  readonly layout: SlotframeLayout;
  /** Stands for the demands that it was made for. Absent where there were none. */
  readonly demands?: string;
  /** The version whose configs the unchanged nodes keep. */
  readonly amends?: number;
  /** Those nodes, each with the version that last changed it. */
  readonly unchanged: readonly (readonly [string, number])[];
}

export interface PlanRecord {
  readonly version: number;
  readonly state: PlanState;
  /** Set when the plan is armed. */
  readonly startSlot: number | null;
  readonly createdMs: number;
  readonly notes: PlanNotes;
}

export interface StoredPlan extends PlanRecord {
  readonly plan: Plan;
  /** Absent in a plan from before there were repairs. */
  readonly basis?: PlanBasis;
}
