import type { Context } from '../context.js';
import type { PlanNotes } from '../store/plan-record.js';
import { isOnTrial } from './rollout/trial.js';

/** Lets the manager and the operator change the stored plans in turn, never both at once. */
export class Desk {
  private readonly stopping = new AbortController();
  private turn: Promise<unknown> = Promise.resolve();
  /** An operator's plan is being computed. */
  isDrafting = false;

  constructor(readonly context: Context) {}

  /** Ends the computations of a term. */
  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work).finally(() => this.context.changes.notify());
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** Ends the trial of the plan in effect, if it is that `version` and still on trial. */
  endTrial(version: number | undefined, notes: PlanNotes): Promise<void> {
    const { store, reports, record } = this.context;
    return this.inTurn(async () => {
      const { active } = store.plans;
      if (!active || active.version !== version || !isOnTrial(active)) return;
      await store.plans.annotateActive({ ...notes, verdictSlot: reports.slot });
      if (notes.verdict === 'unjudged') return;
      const kind = notes.verdict === 'worse' ? 'plan.worse' : 'plan.kept';
      record({ kind, planVersion: version, message: `plan ${version}: ${notes.outcome}` });
    });
  }

  waiveTrial(cause: string): Promise<void> {
    const notes = { verdict: 'unjudged', outcome: `not judged: ${cause}` } as const;
    return this.endTrial(this.context.store.plans.active?.version, notes);
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await this.turn;
  }
}
