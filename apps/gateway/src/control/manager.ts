import type { Context } from '../context.js';
import { inWorker } from '../in-worker.js';
import type { KnownNode } from '../roster.js';
import type { StoredPlan } from '../store/plan-table.js';
import { estimateNetwork, USABLE_PDR } from './link-estimates.js';
import { findSink, reasonToPlan } from './plan-need.js';
import { Rollout } from './rollout.js';
import { readSinkClock } from './sink-clock.js';
import { surveyLinks } from './survey.js';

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
] as const;

export interface Progress {
  readonly phase: (typeof PHASES)[number];
  /** The slot in which the survey ends, or the armed plan starts. */
  readonly dueSlot?: number;
  /** What keeps the gateway from its next step. */
  readonly problem?: string;
}

/** Measures the site, plans it and rolls the plan out, and again whenever its nodes change. */
export class Manager {
  progress: Progress = { phase: 'waiting' };
  private readonly rollout: Rollout;
  private readonly stopping = new AbortController();
  private readonly sweeper: NodeJS.Timeout;
  private readonly running: Promise<void>;

  constructor(
    private readonly context: Context,
    private readonly holdsPlans: boolean,
  ) {
    const { roster, requests, settings } = context;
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

  /** Lets the proposed plan go out. */
  async approve(): Promise<void> {
    const { store, changes } = this.context;
    if (store.plans.pending?.state === 'proposed') await store.plans.advance('staging');
    changes.notify();
  }

  /** Call after `changes` and `requests` have closed, which ends whatever the manager waits for. */
  async close(): Promise<void> {
    clearInterval(this.sweeper);
    this.stopping.abort();
    await this.running;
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
    const { store, changes } = this.context;
    const { pending } = store.plans;
    if (pending === undefined) return store.facts.get('surveyed') ? this.plan() : this.survey();
    if (pending.state === 'armed') return this.awaitStart(pending);
    if (pending.state === 'staging') {
      this.enter({ phase: 'staging' });
      await changes.until(() => findSink(this.context));
      return this.rollout.stage(pending);
    }
    if (!this.holdsPlans) return this.approve();
    this.enter({ phase: 'proposed' });
    await changes.until(() => store.plans.pending !== pending);
  }

  private async survey(): Promise<void> {
    const { changes, roster, store, tally } = this.context;
    this.rest();
    const sink = await changes.until(() => {
      const online = roster.online();
      return (
        online.length > 1 && !online.some(({ status }) => status?.moving) && this.settledSink()
      );
    });
    const { upheavals } = tally;
    await surveyLinks(this.context, sink, (dueSlot) => this.enter({ phase: 'surveying', dueSlot }));
    if (changes.closed || tally.upheavals !== upheavals) return;
    store.facts.set('unplanned', 1);
    store.facts.set('surveyed', 1);
  }

  private async plan(): Promise<void> {
    const { roster, store, settings, log } = this.context;
    const need = await this.awaitReason();
    if (need === 'survey') return;
    const { sink, reason } = need;
    log.info({ reason }, 'planning');
    this.enter({ phase: 'planning' });
    const nodes = roster.online().filter((node) => node === sink || !node.sink);
    const network = estimateNetwork(nodes, store.links.all());
    const options = {
      sink: sink.id,
      seed: settings.seed,
      slotMs: settings.slotMs,
      weakLinkPdr: USABLE_PDR,
      // The protocol has nodes lower their power in cells only.
      fullPowerBeacons: true,
      capacities: new Map(nodes.map(({ id, capacity }) => [id, capacity])),
    };
    const plan = await inWorker('plan', [network, options], this.stopping.signal);
    // Nodes ignore a version lower than one they know, which they may have from another store.
    const versionsSeen = nodes.reduce(
      (highest, { status }) =>
        Math.max(highest, status?.announcedVersion ?? 0, status?.stagedVersion ?? 0),
      0,
    );
    await store.plans.propose(plan, versionsSeen, { reason });
    store.facts.set('unplanned', 0);
  }

  private awaitReason(): Promise<{ sink: KnownNode; reason: string } | 'survey'> {
    const { changes, store, settings, tally } = this.context;
    const { upheavals } = tally;
    let nextLookMs = 0;
    return changes.until(() => {
      if (tally.upheavals !== upheavals) return 'survey';
      if (performance.now() < nextLookMs) return undefined;
      const sink = this.settledSink();
      const reason = sink && reasonToPlan(this.context, sink);
      if (sink && reason) return { sink, reason };
      // Looking costs a query for each node outside the plan.
      if (sink) nextLookMs = performance.now() + Math.min(1000, settings.settleMs);
      if (sink && !store.plans.active) this.enter({ phase: 'stranded' });
      else this.rest();
      return undefined;
    });
  }

  private async awaitStart({ version, startSlot, plan }: StoredPlan): Promise<void> {
    const { changes, store, settings } = this.context;
    const sink = await changes.until(() => findSink(this.context));
    const slot = await readSinkClock(this.context, sink);
    const hasStarted = (): boolean => sink.status?.activeVersion === version;
    if (
      sink.id !== plan.sink ||
      (!hasStarted() && this.rollout.isOutOfStep(slot, startSlot ?? 0))
    ) {
      return store.plans.advance('abandoned');
    }
    await this.rollout.announce();
    this.enter({ phase: 'armed', dueSlot: startSlot ?? undefined });
    const lookAgainMs = performance.now() + settings.patienceMs;
    await changes.until(() => hasStarted() || performance.now() > lookAgainMs);
    if (!hasStarted()) return;
    await store.plans.advance('active');
    this.rest();
  }

  private settledSink(): KnownNode | undefined {
    const { roster, settings } = this.context;
    const isQuiet = performance.now() - roster.lastArrivalMs >= settings.settleMs;
    const isComplete = roster.online().length >= (settings.expectedNodes ?? Infinity);
    return isQuiet || isComplete ? findSink(this.context) : undefined;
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
