import type { Context } from '../../context.js';
import { isOnline } from '../../site/roster.js';
import type { StoredPlan } from '../../store/plan-record.js';
import { layoutOf } from '../slotframe.js';
import type { PlanNotes } from '../../store/plan-record.js';

/** The frames that are compared, before and after. */
const TRIAL_FRAMES = 32;
/** Delivery is worse below this share of what it was, if that is also this many standard errors. */
const WORSE = { share: 0.9, z: 4 };
const LEAST_READINGS = 50;
/** When no reading has been stored for this long, the sink's clock ends the trial. */
const DROUGHT_MS = 2000;

interface Mark {
  readonly id: number;
  readonly slot: number;
}

interface Arrivals {
  readonly count: number;
  /** The nodes that they came from. */
  readonly origins: number;
}

export function isOnTrial({ notes }: StoredPlan): boolean {
  return notes.lastReadingId !== undefined && notes.verdict === undefined;
}

/**
 * Compares the readings that arrive under a new plan with those before it, of the nodes that both
 * plans serve. Their slots tell the time, so a gateway that lags behind the site judges the same.
 * A gateway that takes over starts the trial again.
 */
export class Trial {
  private start: Mark | undefined;
  private lastStored = { id: -1, slot: 0, atMs: 0 };

  constructor(
    private readonly context: Context,
    readonly judged: StoredPlan,
  ) {}

  /** Undefined while it is too early. */
  async verdict(): Promise<PlanNotes | undefined> {
    const now = await this.mark();
    if (now.slot < (this.judged.startSlot ?? 0)) return undefined;
    this.start ??= now;
    const slots = now.slot - this.start.slot;
    if (slots < TRIAL_FRAMES * layoutOf(this.judged).periodSlots) return undefined;
    const base = await this.context.store.plans.find(this.judged.notes.base ?? 0);
    const before = base && (await this.deliveryBefore(base));
    if (!base || !before || before.count < LEAST_READINGS) {
      return { verdict: 'unjudged', outcome: 'not judged: too few readings came before it' };
    }
    const { count } = await this.count(base, [this.start.id, now.id], 0);
    const [periodBefore, period] = [base, this.judged].map((plan) => layoutOf(plan).periodSlots);
    const delivery = {
      before: (before.count * periodBefore) / before.slots,
      after: (count * period) / slots,
    };
    // Nodes sample by the frame or by the slot, and the frame may have changed.
    const expected = (before.count / before.slots) * slots * Math.min(1, periodBefore / period);
    // Readings in every frame are all but certain; rare ones may come by chance.
    const chanciness = Math.max(0, 1 - delivery.before / before.origins);
    const error = Math.sqrt(2 * (expected * chanciness + before.origins));
    const isWorse = count < WORSE.share * expected && count < expected - WORSE.z * error;
    const [was, is] = [delivery.before, delivery.after].map((rate) => rate.toFixed(1));
    const outcome = `delivery ${isWorse ? 'fell' : 'held'}: ${is} readings a frame, after ${was}`;
    return { verdict: isWorse ? 'worse' : 'sound', outcome, delivery };
  }

  private async mark(): Promise<Mark> {
    const { store, reports } = this.context;
    const id = store.counters.lastId;
    if (id !== this.lastStored.id || store.committer.fault) {
      this.lastStored = { id, slot: await this.latestSlot(id), atMs: performance.now() };
    }
    const isDry = performance.now() - this.lastStored.atMs >= DROUGHT_MS;
    return {
      id,
      slot: isDry && id === store.counters.lastId ? reports.slot : this.lastStored.slot,
    };
  }

  private async latestSlot(throughId: number): Promise<number> {
    const [[slot]] = await this.context.store.database.select<[number | null]>(
      'SELECT max(slot) FROM readings WHERE id > $1 AND id <= $2',
      [throughId - this.judged.plan.nodes.length, throughId],
    );
    return Number(slot ?? 0);
  }

  private async deliveryBefore(base: StoredPlan): Promise<Arrivals & { slots: number }> {
    const throughId = this.judged.notes.lastReadingId ?? 0;
    const end = await this.latestSlot(throughId);
    const start = Math.max(base.startSlot ?? 0, end - TRIAL_FRAMES * layoutOf(base).periodSlots);
    const afterId = throughId - 2 * TRIAL_FRAMES * this.context.roster.size;
    return { ...(await this.count(base, [afterId, throughId], start + 1)), slots: end - start };
  }

  private async count(
    base: StoredPlan,
    ids: [number, number],
    fromSlot: number,
  ): Promise<Arrivals> {
    const { store, roster } = this.context;
    const rows = await store.database.select<[number, number]>(
      'SELECT origin, count(*) FROM readings WHERE id > $1 AND id <= $2 AND slot >= $3 GROUP BY origin',
      [...ids, fromSlot],
    );
    const [before, after] = [base, this.judged].map(
      ({ plan }) => new Set(plan.nodes.map(({ id }) => id)),
    );
    const counts = rows.flatMap(([origin, count]) => {
      const node = roster.byAddress(Number(origin));
      const isCompared = node && isOnline(node) && before.has(node.id) && after.has(node.id);
      return isCompared ? [Number(count)] : [];
    });
    return { count: counts.reduce((sum, count) => sum + count, 0), origins: counts.length };
  }
}
