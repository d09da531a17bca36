// What goes into the control loop, and what comes out of it.
import type { Receipt, Request } from '../mqtt/requests.js';
import type { KnownNode } from '../site/roster.js';
import type { NewEvent } from '../store/event-table.js';
import type { Fact } from '../store/fact-table.js';
import type { PlanNotes, StoredPlan } from '../store/plan-record.js';
import type { Job, Proposal } from './planning/job.js';

/** Requests for one node. Each is sent once the one before is answered, or given up. */
export interface Ask {
  readonly node: KnownNode;
  readonly requests: readonly Request[];
}

export interface Answer {
  /** The number of the inquiry that asked. */
  readonly inquiry: number;
  readonly node: KnownNode;
  /** To the last request. Undefined if the node did not answer in time. */
  readonly receipt: Receipt | undefined;
}

export type OperatorCommand =
  | { readonly kind: 'preview' | 'replan'; readonly full: boolean }
  | { readonly kind: 'revert'; readonly former: StoredPlan }
  | { readonly kind: 'approve' | 'reject'; readonly version: number | undefined }
  | { readonly kind: 'pin' | 'unpin' };

export type ControlEvent =
  /** Time has passed, or a node has come, gone or reported. */
  | { readonly kind: 'tick' }
  | { readonly kind: 'greeted'; readonly nodes: readonly KnownNode[] }
  | { readonly kind: 'answered'; readonly answers: readonly Answer[] }
  | { readonly kind: 'computed'; readonly job: Job; readonly proposal: Proposal }
  | { readonly kind: 'computeFailed'; readonly job: Job; readonly cause: string }
  | { readonly kind: 'judged'; readonly version: number; readonly verdict: PlanNotes }
  /** An effect has failed, and those after it were not performed. */
  | { readonly kind: 'effectFailed'; readonly cause: string }
  /** A node has moved, or an operator asked for a survey. */
  | { readonly kind: 'linksOutdated' }
  | { readonly kind: 'samplingChanged'; readonly periodSlots: number }
  | OperatorCommand;

/** Effects are performed in order. One that writes a plan is on the disk before the next begins. */
export type Effect =
  /** With an `inquiry`, the answers come back as events. */
  | { readonly kind: 'ask'; readonly asks: readonly Ask[]; readonly inquiry?: number }
  /** Pings a meshed node, and notes in the reports for how long it has not answered. */
  | { readonly kind: 'probe'; readonly node: KnownNode }
  | { readonly kind: 'compute'; readonly job: Job }
  /** Counts the readings of a plan on trial. Without a plan, the count starts again. */
  | { readonly kind: 'judge'; readonly plan?: StoredPlan }
  | { readonly kind: 'propose'; readonly version: number; readonly proposal: Proposal }
  | {
      readonly kind: 'advance';
      readonly state: 'staging' | 'armed' | 'active' | 'abandoned';
      readonly startSlot?: number;
      readonly notes?: PlanNotes;
    }
  /** Adds to the notes of the plan in effect. */
  | { readonly kind: 'annotate'; readonly notes: PlanNotes }
  | { readonly kind: 'setFact'; readonly name: Fact; readonly value: number }
  /** Waits until the facts are on the disk. */
  | { readonly kind: 'flush' }
  | { readonly kind: 'forgetLinks' | 'forgetReports' }
  | { readonly kind: 'forgetSamples'; readonly addresses: readonly number[] }
  | { readonly kind: 'record'; readonly event: NewEvent }
  | { readonly kind: 'log'; readonly level: 'info' | 'warn' | 'error'; readonly message: string }
  /** Turns an operator's command down. */
  | { readonly kind: 'refuse'; readonly cause: string };

export const record = (event: NewEvent): Effect => ({ kind: 'record', event });

export const ping = (node: KnownNode): Ask => ({ node, requests: [{ kind: 'ping' }] });
