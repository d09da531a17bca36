import { randomInt } from 'node:crypto';
import type { Changes } from '../../runtime/changes.js';
import type { DemandTable } from '../../site/demands.js';
import type { KnownNode } from '../../site/roster.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Answer, ControlEvent } from '../events.js';
import type { Job, Proposal } from '../planning/job.js';
import type { ControlSettings, SiteView } from '../site-view.js';
import { initialState, type ControlState, type Progress } from '../state.js';
import { transition } from '../transition.js';
import { computePlan } from './compute-plan.js';
import { Performer, type PerformerParts } from './performer.js';

/** Looks at the site take at most this share of the time, and a whole diagnosis waits this long for the next. */
const LOOKING = { share: 0.05, diagnosisMs: 10 };

export interface ControllerParts extends PerformerParts {
  readonly settings: ControlSettings;
  readonly changes: Changes;
  readonly demands: Pick<DemandTable, 'current'>;
}

/** The plan that a command had computed, if any. */
export type Reply = { readonly job: Job; readonly proposal: Proposal } | undefined;

interface Queued {
  readonly event: ControlEvent;
  readonly caller?: { resolve: (reply: Reply) => void; reject: (error: Error) => void };
}

/** Runs the control loop: gives `transition` one event at a time, and performs its effects. It decides nothing. */
export class Controller {
  progress: Progress;
  private state: ControlState;
  /** Each HTTP request and each computation adds one event at most. Hellos and answers are merged. */
  private readonly queue: Queued[] = [];
  private readonly greeted = new Set<KnownNode>();
  private readonly answers: Answer[] = [];
  private readonly performer: Performer;
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;

  constructor(private readonly parts: ControllerParts) {
    const { clock, settings, changes } = parts;
    this.state = initialState(randomInt(2 ** 32), clock.nowMs() + settings.patienceMs);
    this.progress = this.state.progress;
    this.performer = new Performer(parts, (event) => {
      if (event.kind !== 'answered') return this.enqueue({ event });
      this.answers.push(...event.answers);
      changes.notify();
    });
    this.running = this.run();
  }

  greet(node: KnownNode): void {
    this.greeted.add(node);
  }

  post(event: ControlEvent): void {
    if (this.queue.at(-1)?.event.kind !== event.kind) this.enqueue({ event });
  }

  /** Resolves once the event's effects are performed. A refusal is a `ConflictError`. */
  submit(event: ControlEvent): Promise<Reply> {
    return new Promise((resolve, reject) => this.enqueue({ event, caller: { resolve, reject } }));
  }

  /** Call after `changes` has closed. */
  async close(): Promise<void> {
    this.stopping.abort();
    await this.running;
    for (const queued of this.queue.splice(0)) this.enqueue(queued);
  }

  private enqueue(queued: Queued): void {
    const { changes } = this.parts;
    if (changes.closed) return queued.caller?.reject(new Error('the gateway has closed'));
    this.queue.push(queued);
    changes.notify();
  }

  private get hasEvent(): boolean {
    return this.queue.length + this.greeted.size + this.answers.length > 0;
  }

  private nextEvent(): Queued {
    const nodes = [...this.greeted];
    this.greeted.clear();
    if (nodes.length > 0) return { event: { kind: 'greeted', nodes } };
    if (this.answers.length > 0)
      return { event: { kind: 'answered', answers: this.answers.splice(0) } };
    return this.queue.shift() ?? { event: { kind: 'tick' } };
  }

  private async run(): Promise<void> {
    const { changes, clock } = this.parts;
    let [seen, nextLookMs] = [-1, 0];
    while (!changes.closed) {
      const queued = this.nextEvent();
      const { kind } = queued.event;
      const [before, startMs] = [this.state, clock.nowMs()];
      if (kind === 'tick') seen = changes.count;
      const thinkingMs = await this.handle(queued);
      const { step } = this.state;
      const hasMoved = step.kind !== before.step.kind;
      if (hasMoved || step.kind === 'resume' || (kind !== 'tick' && kind !== 'greeted')) continue;
      const leastMs = step.kind === 'monitor' ? LOOKING.diagnosisMs : 0;
      if (kind === 'tick') nextLookMs = startMs + Math.max(leastMs, thinkingMs / LOOKING.share);
      await this.rest(seen, nextLookMs - clock.nowMs());
    }
  }

  /** Until there is an event; or the time is up, and something has changed since `seen`. */
  private async rest(seen: number, ms: number): Promise<void> {
    const { changes } = this.parts;
    let isDue = ms < 1;
    const timer = isDue ? undefined : setTimeout(() => ((isDue = true), changes.lookAgain()), ms);
    await changes
      .until(() => this.hasEvent || (isDue && changes.count !== seen))
      .catch(() => undefined);
    clearTimeout(timer);
  }

  /** Returns the time that the transition itself took. */
  private async handle({ event, caller }: Queued): Promise<number> {
    const { clock } = this.parts;
    let thinkingMs = 0;
    try {
      const site = this.view();
      const { state, effects } = transition(this.state, event, site);
      thinkingMs = clock.nowMs() - site.nowMs;
      this.state = state;
      let job: Job | undefined;
      for (const effect of effects) {
        if (effect.kind === 'compute') job = effect.job;
        else await this.performer.perform(effect);
      }
      this.show(state.progress);
      if (job) this.compute(job, site, caller);
      else caller?.resolve(event.kind === 'computed' ? event : undefined);
    } catch (error) {
      if (caller) caller.reject(error as Error);
      else await this.handle({ event: { kind: 'effectFailed', cause: (error as Error).message } });
    }
    return thinkingMs;
  }

  /** The loop goes on meanwhile. Whoever asked for the plan waits for what becomes of it. */
  private compute(job: Job, site: SiteView, caller: Queued['caller']): void {
    const findPlan = (version: number): Promise<StoredPlan | undefined> =>
      this.parts.store.plans.find(version);
    void computePlan({ ...site, findPlan }, job, this.stopping.signal)
      .then(
        (proposal): ControlEvent => ({ kind: 'computed', job, proposal }),
        (error: Error): ControlEvent => ({ kind: 'computeFailed', job, cause: error.message }),
      )
      .then((event) => this.enqueue({ event, caller }));
  }

  private view(): SiteView {
    const { settings, roster, reports, store, requests, clock } = this.parts;
    const { links, plans, facts, counters, committer } = store;
    return {
      ...{ settings, roster, reports, links, plans, facts },
      demands: this.parts.demands.current,
      nowMs: clock.nowMs(),
      readings: { lastId: counters.lastId, isStoreFailing: committer.fault !== undefined },
      isAwaited: (node) => requests.isWaitingFor(node),
    };
  }

  private show(progress: Progress): void {
    if (JSON.stringify(progress) === JSON.stringify(this.progress)) return;
    this.progress = progress;
    this.parts.log.info(progress, progress.phase);
    this.parts.changes.notify();
  }
}
