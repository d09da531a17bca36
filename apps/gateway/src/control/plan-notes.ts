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
