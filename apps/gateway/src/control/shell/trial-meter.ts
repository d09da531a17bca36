import { isSleepingPlan } from '@motewise/planner';
import type { Clock } from '../../runtime/clock.js';
import { isOnline } from '../../site/roster.js';
import type { PlanNotes, StoredPlan } from '../../store/plan-record.js';
import { countByOrigin, selectLatestSlot } from '../../store/reading-table.js';
import type { Store } from '../../store/store.js';
import { verdictOn, type Arrivals } from '../rollout/trial.js';
import type { Seen } from '../site-view.js';
import { layoutOf } from '../slotframe.js';

/** The frames that are compared, before and after. */
const TRIAL_FRAMES = 32;
/** On a sleeping site they hold at least this many readings of its busiest node. */
const TRIAL_PERIODS = 8;
/** When no reading has been stored for this long, the sink's clock ends the trial. */
const DROUGHT_MS = 2000;

export interface MeterParts extends Seen<'roster' | 'reports'> {
  readonly store: Pick<Store, 'committer' | 'counters' | 'database' | 'plans'>;
  readonly clock: Clock;
}

function trialSlots(stored: StoredPlan): number {
  const { plan } = stored;
  const periods = isSleepingPlan(plan)
    ? plan.nodes.map(({ periodSlots }) => periodSlots || Infinity)
    : [];
  const shortest = periods.reduce((least, slots) => Math.min(least, slots), Infinity);
  return Math.max(
    TRIAL_FRAMES * layoutOf(stored).periodSlots,
    shortest < Infinity ? TRIAL_PERIODS * shortest : 0,
  );
}

interface Mark {
  readonly id: number;
  readonly slot: number;
}

/**
 * Counts the readings that arrive under a new plan and those before it, of the nodes that both
 * plans serve. Their slots tell the time, so a gateway that lags behind the site judges the same.
 * A gateway that takes over starts the count again.
 */
export class TrialMeter {
  private start: Mark | undefined;
  private lastStored = { id: -1, slot: 0, atMs: 0 };

  constructor(
    private readonly parts: MeterParts,
    readonly judged: StoredPlan,
  ) {}

  /** Undefined while it is too early. */
  async verdict(): Promise<PlanNotes | undefined> {
    const { judged } = this;
    const now = await this.mark();
    if (now.slot < (judged.startSlot ?? 0)) return undefined;
    this.start ??= now;
    const slots = now.slot - this.start.slot;
    const { periodSlots } = layoutOf(judged);
    if (slots < trialSlots(judged)) return undefined;
    const base = await this.parts.store.plans.find(judged.notes.base ?? 0);
    const after = await this.count(base ?? judged, [this.start.id, now.id], 0);
    return verdictOn(base && (await this.arrivalsBefore(base)), { ...after, slots, periodSlots });
  }

  private async mark(): Promise<Mark> {
    const { store, reports, clock } = this.parts;
    const id = store.counters.lastId;
    if (id !== this.lastStored.id || store.committer.fault) {
      this.lastStored = { id, slot: await this.latestSlot(id), atMs: clock.nowMs() };
    }
    const isDry = clock.nowMs() - this.lastStored.atMs >= DROUGHT_MS;
    return {
      id,
      slot: isDry && id === store.counters.lastId ? reports.slot : this.lastStored.slot,
    };
  }

  private latestSlot(throughId: number): Promise<number> {
    const afterId = throughId - this.judged.plan.nodes.length;
    return selectLatestSlot(this.parts.store.database, [afterId, throughId]);
  }

  private async arrivalsBefore(base: StoredPlan): Promise<Arrivals> {
    const throughId = this.judged.notes.lastReadingId ?? 0;
    const { periodSlots } = layoutOf(base);
    const end = await this.latestSlot(throughId);
    const start = Math.max(base.startSlot ?? 0, end - trialSlots(base));
    const afterId = throughId - 2 * TRIAL_FRAMES * this.parts.roster.size;
    return {
      ...(await this.count(base, [afterId, throughId], start + 1)),
      slots: end - start,
      periodSlots,
    };
  }

  private async count(
    base: StoredPlan,
    ids: [number, number],
    fromSlot: number,
  ): Promise<Pick<Arrivals, 'count' | 'origins'>> {
    const { store, roster } = this.parts;
    const [before, after] = [base, this.judged].map(
      ({ plan }) => new Set(plan.nodes.map(({ id }) => id)),
    );
    const counts = [...(await countByOrigin(store.database, ids, fromSlot))].flatMap(
      ([origin, count]) => {
        const node = roster.byAddress(origin);
        return node && isOnline(node) && before.has(node.id) && after.has(node.id) ? [count] : [];
      },
    );
    return { count: counts.reduce((sum, count) => sum + count, 0), origins: counts.length };
  }
}
