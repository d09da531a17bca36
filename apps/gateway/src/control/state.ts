// All that the control loop remembers between two events. The plans themselves are in the store.
import type { Receipt } from '../mqtt/requests.js';
import type { ParentSample } from '../site/node-reports.js';
import type { KnownNode } from '../site/roster.js';
import type { Ask, Effect } from './events.js';
import type { SurveyShape } from './survey/survey-shape.js';

/** A site is stranded when it has been surveyed and no node has a usable link to the sink. */
export const PHASES = [
  'waiting',
  'surveying',
  'stranded',
  'planning',
  'proposed',
  'staging',
  'armed',
  'running',
  'observing',
] as const;

/** What the operator is shown. */
export interface Progress {
  readonly phase: (typeof PHASES)[number];
  /** The slot in which the survey ends, the armed plan starts, or a repair that is held off is due. */
  readonly dueSlot?: number;
  /** What keeps the gateway from its next step. */
  readonly problem?: string;
}

/** One attempt at a survey. */
export interface SurveyRun {
  readonly id: number;
  readonly attempt: number;
  readonly sink: KnownNode;
  /** In the order of their beacon slots, with the boot of each when it was asked. */
  readonly nodes: readonly KnownNode[];
  readonly boots: readonly number[];
  readonly startSlot: number;
  readonly shape: SurveyShape;
}

/** The wait for the reports of a survey. */
export interface Collection {
  readonly run: SurveyRun;
  readonly tookPart: readonly KnownNode[];
  /** Reports that do not come in this wait are done without. */
  readonly isLastWait: boolean;
  /** Wired nodes are awaited by the clock. */
  readonly deadlineMs: number;
  /** Meshed ones are awaited in slots: how many reports are owed, and since when. */
  readonly lull?: { readonly owed: number; readonly sinceSlot: number; readonly slots: number };
}

/** What the loop waits for. `docs/architecture.md` has the diagram. */
export type Step =
  /** Nothing: the store says how to go on. */
  | { readonly kind: 'resume' }
  | { readonly kind: 'pause'; readonly untilMs: number }
  // Survey
  | { readonly kind: 'awaitNodes' }
  | { readonly kind: 'timeSurvey'; readonly sink: KnownNode; readonly attempt: number }
  | { readonly kind: 'announceSurvey'; readonly run: SurveyRun }
  | ({ readonly kind: 'collectReports' } & Collection)
  | ({ readonly kind: 'askForReports' } & Collection)
  // Diagnosis
  | { readonly kind: 'monitor' }
  // Planning
  | { readonly kind: 'compute' }
  | { readonly kind: 'awaitApproval'; readonly version: number }
  // Rollout
  | { readonly kind: 'awaitSink' }
  | { readonly kind: 'stage'; readonly sinkConnection: number | undefined }
  | { readonly kind: 'timeStart'; readonly unconfirmed: readonly KnownNode[] }
  | { readonly kind: 'checkClock'; readonly sink: KnownNode }
  | { readonly kind: 'announceStart'; readonly sink: KnownNode }
  | { readonly kind: 'awaitStart'; readonly sink: KnownNode; readonly untilMs: number };

export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>;

/** The requests that the step waits for. */
export interface Inquiry {
  readonly id: number;
  readonly nodes: readonly KnownNode[];
  /** A node that was given up on has an entry without a receipt. */
  readonly answers: ReadonlyMap<KnownNode, Receipt | undefined>;
  /** When to look next whether those that it waits for have died. */
  readonly nextCheckMs: number;
}

export interface MonitorMemory {
  /** A trigger for which no better plan was found. */
  readonly futile?: string;
  /** The obstacle that the operator was last told of. */
  readonly blocked?: string;
  /** The silences that a parent was probed for. */
  readonly probed: ReadonlySet<ParentSample>;
  /** The sink's connection, and whether the other nodes have had time to come back since it began. */
  readonly connection: {
    readonly id?: number;
    readonly sinceMs: number;
    readonly isWhole: boolean;
  };
  /** The latest slot known, and since when. */
  readonly lastSlot: { readonly slot: number; readonly sinceMs: number };
}

export interface ControlState {
  readonly step: Step;
  readonly progress: Progress;
  readonly inquiry: Inquiry;
  readonly monitor: MonitorMemory;
  readonly lastSurveyId: number;
  /** The links changed while they were being measured. */
  readonly isSurveyOutdated: boolean;
  /** A plan is being computed for an operator. */
  readonly hasOperatorJob: boolean;
  /** When to look next for nodes that lack something. */
  readonly nextSweepMs: number;
}

/** A change to the state, and its effects. What is left out stays as it is. */
export interface Outcome extends Partial<ControlState> {
  readonly effects?: readonly Effect[];
  /** Starts a new inquiry, after the effects. */
  readonly inquire?: readonly Ask[];
}

export const RESUME: Outcome = { step: { kind: 'resume' } };

/** Nodes remember the id of their last survey, so `lastSurveyId` should differ at each start. */
export function initialState(lastSurveyId: number, nextSweepMs: number): ControlState {
  return {
    step: { kind: 'resume' },
    progress: { phase: 'waiting' },
    inquiry: { id: 0, nodes: [], answers: new Map(), nextCheckMs: 0 },
    monitor: {
      probed: new Set(),
      connection: { sinceMs: 0, isWhole: false },
      lastSlot: { slot: -1, sinceMs: 0 },
    },
    lastSurveyId,
    isSurveyOutdated: false,
    hasOperatorJob: false,
    nextSweepMs,
  };
}
