import { quote } from '@motewise/core';
import type { Context } from '../context.js';
import type { KnownNode } from '../site/roster.js';
import type { StoredPlan } from '../store/plan-record.js';
import { Desk } from './desk.js';
import { draftFor } from './planning/drafts.js';
import { Lookout, settledSink } from './diagnosis/monitor.js';
import { findSink, type Trigger } from './diagnosis/trigger.js';
import { propose } from './planning/proposal.js';
import { Rollout } from './rollout/rollout.js';
import { readSinkClock } from './sink-clock.js';
import { surveyLinks } from './survey/survey.js';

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

export interface Progress {
  readonly phase: (typeof PHASES)[number];
  /** The slot in which the survey ends, the armed plan starts, or a repair that is held off is due. */
  readonly dueSlot?: number;
  /** What keeps the gateway from its next step. */
  readonly problem?: string;
}

/** Measures the site, plans it and rolls the plan out, and repairs it whenever the site changes. */
export class Manager {
  progress: Progress = { phase: 'waiting' };
  readonly desk: Desk;
  private readonly lookout: Lookout;
  private readonly rollout: Rollout;
  private readonly sweeper: NodeJS.Timeout;
  private readonly running: Promise<void>;

  constructor(private readonly context: Context) {
    const { roster, requests, settings } = context;
    this.desk = new Desk(context);
    this.lookout = new Lookout(this.desk, (progress) => this.enter(progress));
    this.rollout = new Rollout(context);
    this.sweeper = setInterval(() => {
      for (const node of roster.online()) if (!requests.isWaitingFor(node)) this.catchUp(node);
    }, settings.patienceMs);
    this.running = this.run();
  }

  catchUp(node: KnownNode): void {
    const { requests, settings } = this.context;
    const { average: quantity = 0 } = settings;
    if (quantity !== (node.status?.average?.quantity ?? 0))
      void requests.ask(node, { kind: 'averaging', quantity });
    this.rollout
      .catchUp(node)
      .catch((error: Error) => this.context.log.error({ node: node.id }, error.message));
  }

  /** Call after `changes` and `requests` have closed, which ends whatever the manager waits for. */
  async close(): Promise<void> {
    clearInterval(this.sweeper);
    await Promise.all([this.desk.close(), this.running]);
  }

  private async run(): Promise<void> {
    const { changes, log, settings } = this.context;
    while (!changes.closed) {
      try {
        await this.step();
      } catch (error) {
        if (changes.closed) return;
        const problem = (error as Error).message;
        log.error(problem);
        this.rest(problem);
        await changes.pause(settings.patienceMs).catch(() => undefined);
      }
    }
  }

  /** The store says where things stand, so a gateway that restarts goes on from there. */
  private async step(): Promise<void> {
    const { store, changes, settings } = this.context;
    const { pending } = store.plans;
    if (pending === undefined) return store.facts.get('surveyed') ? this.plan() : this.survey();
    if (pending.state === 'armed') return this.awaitStart(pending);
    if (pending.state === 'staging') {
      this.enter({ phase: 'staging' });
      await changes.until(() => findSink(this.context));
      return this.rollout.stage(pending);
    }
    if (settings.approval === 'automatic' || pending.notes.approved) {
      return this.desk.inTurn(async () => {
        if (store.plans.pending === pending) await store.plans.advance('staging');
      });
    }
    this.enter({ phase: 'proposed' });
    await changes.until(() => store.plans.pending !== pending);
  }

  private async survey(): Promise<void> {
    const { changes, roster, store, counts } = this.context;
    this.rest();
    const sink = await changes.until(() => {
      const online = roster.online();
      return (
        online.length > 1 &&
        !online.some(({ status }) => status?.moving) &&
        settledSink(this.context)
      );
    });
    const { upheavals } = counts;
    await surveyLinks(this.context, sink, (dueSlot) => this.enter({ phase: 'surveying', dueSlot }));
    if (changes.closed || counts.upheavals !== upheavals) return;
    this.context.reports.clear();
    store.facts.set('unplanned', 1);
    store.facts.set('surveyed', 1);
  }

  private async plan(): Promise<void> {
    const { context, desk } = this;
    const { store, log } = context;
    const need = await this.lookout.awaitNeed();
    if (!need) return;
    const { reason, method } = need;
    const { version } = store.plans.active ?? {};
    log.info({ reason }, 'planning');
    this.enter({ phase: 'planning' });
    const draft = await draftFor(context, need, desk.signal);
    if (draft.method === 'kept') return this.lookout.giveUpOn(need);
    await desk.inTurn(async () => {
      const { pending, active } = store.plans;
      // An operator may have acted meanwhile.
      if (pending || active?.version !== version || (active && store.facts.get('pinned'))) return;
      this.recordDamage(need);
      const rollback = { kind: 'rollback', approved: true, dropped: [] } as const;
      await propose(context, draft, { reason, ...(method === 'rollback' && rollback) });
      store.facts.set('unplanned', 0);
    });
  }

  private recordDamage({ damage: { dead, faded }, method }: Trigger): void {
    const { record } = this.context;
    if (method === 'rollback') return;
    for (const { id } of dead)
      record({ kind: 'node.lost', node: id, message: 'is taken for dead' });
    for (const { child, parent, pdr } of faded) {
      const message = `its link to ${quote(parent)} has faded to about ${Math.round(100 * pdr)}%`;
      record({ kind: 'link.faded', node: child, message });
    }
  }

  private async awaitStart(armed: StoredPlan): Promise<void> {
    const { changes, store, settings, record } = this.context;
    const { version, startSlot, plan } = armed;
    const sink = await changes.until(() => findSink(this.context));
    const slot = await readSinkClock(this.context, sink);
    const hasStarted = (): boolean => sink.status?.activeVersion === version;
    if (sink.id !== plan.sink) return this.rollout.abandon('the sink has changed');
    if (!hasStarted() && this.rollout.isOutOfStep(slot, startSlot ?? 0))
      return this.rollout.abandon("the sink's clock has gone back");
    await this.rollout.announce();
    this.enter({ phase: 'armed', dueSlot: startSlot ?? undefined });
    const lookAgainMs = performance.now() + settings.patienceMs;
    await changes.until(() => hasStarted() || performance.now() > lookAgainMs);
    if (!hasStarted()) return;
    await this.desk.waiveTrial(`plan ${version} followed it`);
    await this.desk.inTurn(() => store.plans.advance('active'));
    this.rollout.forgetOutdatedSamples(armed);
    record({ kind: 'plan.active', planVersion: version, message: `plan ${version} is in effect` });
    this.rest();
  }

  private rest(problem?: string): void {
    this.enter({ phase: this.context.store.plans.active ? 'running' : 'waiting', problem });
  }

  private enter(progress: Progress): void {
    if (JSON.stringify(progress) === JSON.stringify(this.progress)) return;
    this.progress = progress;
    this.context.log.info(progress, progress.phase);
    this.context.changes.notify();
  }
}
