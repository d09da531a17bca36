import type { Context } from '../../context.js';
import { isOnline, type KnownNode } from '../../site/roster.js';
import type { Desk } from '../desk.js';
import type { ParentSample } from '../../site/node-reports.js';
import type { Progress } from '../controller.js';
import { findTrigger, findSink, type Trigger } from './trigger.js';
import { isOnTrial, Trial } from '../rollout/trial.js';

/** Looks come at least this far apart, and take at most this share of the time. */
const LOOK = { ms: 10, share: 0.05 };
/** While a decision waits for a slot and nothing tells the time, the sink is asked this often. */
const PING_MS = 250;
/** After the sink has connected, the other nodes get this long to do so. */
const RECONNECT_MS = 5000;

/** The sink, once no new node has come for a while or all have come. */
export function settledSink(context: Context): KnownNode | undefined {
  const { roster, settings } = context;
  const isQuiet = performance.now() - roster.lastArrivalMs >= settings.settleMs;
  const { expectedNodes = Infinity } = settings;
  const isComplete = (): boolean =>
    roster.size >= expectedNodes &&
    roster.all().filter(({ status }) => status).length >= expectedNodes;
  return isQuiet || isComplete() ? findSink(context) : undefined;
}

/** Watches a site that has no plan pending, judges its newest plan, and says when to make another. */
export class Lookout {
  /** A need for which no better plan was found. */
  private futile: string | undefined;
  private blocked: string | undefined;
  private trial: Trial | undefined;
  private readonly probed = new WeakSet<ParentSample>();
  private connection = { id: NaN, sinceMs: 0, isWhole: false };
  private clock = { slot: -1, sinceMs: 0 };

  constructor(
    private readonly desk: Desk,
    private readonly enter: (progress: Progress) => void,
  ) {}

  /** Resolves with a need that is due; or without one, when a survey or an operator's plan comes first. */
  async awaitNeed(): Promise<Trigger | undefined> {
    const { changes, store, counts } = this.desk.context;
    const { upheavals } = counts;
    const isOver = (): boolean => counts.upheavals !== upheavals || !!store.plans.pending;
    while (!isOver()) {
      const startMs = performance.now();
      const need = this.look();
      if (need) return need;
      const nextMs = startMs + Math.max(LOOK.ms, (performance.now() - startMs) / LOOK.share);
      await this.judge();
      await changes.until(() => isOver() || performance.now() >= nextMs);
    }
    return undefined;
  }

  giveUpOn(need: Trigger): void {
    this.futile = this.keyOf(need);
  }

  private look(): Trigger | undefined {
    const { context } = this.desk;
    const { store, reports } = context;
    const { active } = store.plans;
    const sink = findSink(context);
    const silent = [...reports.samples.values()].filter((sample) => sample.silent);
    for (const sample of silent) this.probeParent(sample);
    const isSettled = settledSink(context) !== undefined;
    const found =
      sink && this.hasGathered(sink) ? findTrigger(context, sink, isSettled) : undefined;
    const need = found && this.keyOf(found) !== this.futile ? found : undefined;
    const problem = need && this.obstacleTo(need);
    if (need && !problem && need.dueSlot <= reports.slot) return need;

    const isWaiting = need !== undefined || (active !== undefined && isOnTrial(active));
    if (sink && (isWaiting || silent.length > 0)) this.keepTime(sink);
    if (problem) this.tellOnce(problem);
    const dueSlot = need && need.dueSlot > reports.slot ? need.dueSlot : undefined;
    if (active) this.enter({ phase: 'running', dueSlot, problem });
    else this.enter({ phase: isSettled ? 'stranded' : 'waiting' });
    return undefined;
  }

  private tellOnce(problem: string): void {
    const { store, record } = this.desk.context;
    const key = `${store.plans.active?.version} ${problem}`;
    if (key !== this.blocked) record({ kind: 'plan.blocked', message: problem });
    this.blocked = key;
  }

  private obstacleTo({ reason, isRetry, dueSlot }: Trigger): string | undefined {
    const { store, reports } = this.desk.context;
    const [newest] = store.plans.history;
    if (store.plans.active && store.facts.get('pinned')) return `${reason}, but the plan is pinned`;
    if (newest?.notes.verdict === 'rejected' && newest.notes.reason === reason)
      return `${reason}, but plan ${newest.version} was rejected`;
    if (isRetry && dueSlot > reports.slot)
      return `${reason}, but the last plan for that failed; the next is due in slot ${dueSlot}`;
    return undefined;
  }

  /** When the broker or the gateway has restarted, nodes that are not back yet must not pass for dead. */
  private hasGathered(sink: KnownNode): boolean {
    const { roster, store } = this.desk.context;
    const id = sink.connection ?? NaN;
    if (id !== this.connection.id)
      this.connection = { id, sinceMs: performance.now(), isWhole: false };
    const { connection } = this;
    connection.isWhole ||=
      performance.now() - connection.sinceMs >= RECONNECT_MS ||
      (store.plans.active?.plan.nodes ?? []).every((served) => {
        const node = roster.byId(served.id);
        return node && isOnline(node);
      });
    return connection.isWhole;
  }

  /** A meshed node has no connection to lose, so only asking tells a dead parent from a faded link. */
  private probeParent(sample: ParentSample): void {
    const { reports, roster, requests } = this.desk.context;
    const parent = roster.byAddress(sample.address);
    if (!parent?.meshed || !isOnline(parent)) return;
    if (this.probed.has(sample) || reports.probes.has(parent.address)) return;
    this.probed.add(sample);
    reports.probes.set(parent.address, reports.slot);
    void requests.ask(parent, { kind: 'ping' }).then(() => reports.probes.delete(parent.address));
  }

  private keepTime(sink: KnownNode): void {
    const { reports, requests } = this.desk.context;
    const isStale = performance.now() - this.clock.sinceMs >= PING_MS;
    const hasMoved = reports.slot !== this.clock.slot;
    if (hasMoved || isStale) this.clock = { slot: reports.slot, sinceMs: performance.now() };
    if (!hasMoved && isStale && !requests.isWaitingFor(sink))
      void requests.ask(sink, { kind: 'ping' });
  }

  private async judge(): Promise<void> {
    const { context } = this.desk;
    const { active } = context.store.plans;
    const sink = findSink(context);
    if (!active || !isOnTrial(active) || !sink || !this.hasGathered(sink))
      return void (this.trial = undefined);
    if (this.trial?.judged.version !== active.version) this.trial = new Trial(context, active);
    const verdict = await this.trial.verdict();
    if (verdict) await this.desk.endTrial(active.version, verdict);
  }

  private keyOf({ reason }: Trigger): string {
    return `${this.desk.context.store.plans.active?.version} ${reason}`;
  }
}
