import { requireNumber } from './require-number.js';

/** Where a search stands. */
export interface Progress {
  /** What the search is doing, in a word or two. */
  readonly stage: string;
  /** The share of the budget spent, from 0 to 1. */
  readonly fraction: number;
}

/** The options that every search takes. */
export interface SearchOptions {
  /** Fixes the answer, unless `timeLimitMs` is given. Default 1. */
  readonly seed?: number;
  /** Scales the default number of steps: 0.1 is quicker, 10 more thorough. Default 1. */
  readonly effort?: number;
  /** Search this long, or until proved optimal, in place of the default number of steps. */
  readonly timeLimitMs?: number;
  readonly onProgress?: (progress: Progress) => void;
  /**
   * Once `aborted`, the search ends as if its time were up, with its best answer. A search does not yield, so abort
   * from `onProgress`, or give an object whose getter reads memory that another thread shares.
   */
  readonly signal?: { readonly aborted: boolean };
}

/** The effort left to a search. */
export interface Budget {
  /** Charges `steps` of about one memory access each; false once the budget is gone. */
  spend(steps: number, stage?: string): boolean;
  /** The share spent so far, from 0 to 1. */
  fraction(): number;
}

/** Reading the clock costs about as much as 50 steps, so it is read rarely. */
const STEPS_PER_CLOCK_READ = 20_000;
const PROGRESS_INCREMENT = 0.01;

/** A budget of `defaultSteps` times the effort, or of wall time where the options give a limit. */
export function createBudget(options: SearchOptions, defaultSteps: number): Budget {
  const { effort = 1, timeLimitMs, onProgress, signal } = options;
  const steps = defaultSteps * requireNumber(effort, 'effort', { min: 0 });
  if (timeLimitMs !== undefined) requireNumber(timeLimitMs, 'timeLimitMs', { min: 0 });
  const startMs = Date.now();
  let spent = 0;
  let nextCheck = 0;
  let reported = 0;
  let exhausted = false;

  function fraction(): number {
    const [used, allowed] =
      timeLimitMs === undefined ? [spent, steps] : [Date.now() - startMs, timeLimitMs];
    return used >= allowed || signal?.aborted ? 1 : Math.max(0, used / allowed);
  }

  function spend(cost: number, stage = 'search'): boolean {
    spent += cost;
    if (spent < nextCheck || exhausted) return !exhausted;
    nextCheck = spent + STEPS_PER_CLOCK_READ;
    if (timeLimitMs === undefined) nextCheck = Math.min(nextCheck, steps);
    const share = fraction();
    if (share >= reported + PROGRESS_INCREMENT) {
      reported = share;
      onProgress?.({ stage, fraction: share });
    }
    exhausted = share >= 1;
    return !exhausted;
  }

  return { spend, fraction };
}

/** At most `steps` of `budget`, for one of several searches that take turns under one `stage`. */
export function sliceBudget(budget: Budget, steps: number, stage: string): Budget {
  let spent = 0;
  return {
    spend: (cost) => budget.spend(cost, stage) && (spent += cost) < steps,
    fraction: () => Math.min(1, Math.max(spent / steps, budget.fraction())),
  };
}
