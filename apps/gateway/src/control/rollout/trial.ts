// A plan that follows another is on trial: it is rolled back if it makes delivery worse.
import type { PlanNotes, StoredPlan } from '../../store/plan-record.js';
import { record, type Effect } from '../events.js';
import type { Seen } from '../site-view.js';

/** Delivery is worse below this share of what it was, if that is also this many standard errors. */
const WORSE = { share: 0.9, z: 4 };
const LEAST_READINGS = 50;
const DOUBTFUL_SHARE = 0.7;

/** The readings that arrived in a stretch of slots under one plan. */
export interface Arrivals {
  readonly count: number;
  /** The nodes that they came from. */
  readonly origins: number;
  readonly slots: number;
  readonly periodSlots: number;
}

export function isOnTrial({ notes }: StoredPlan): boolean {
  return notes.lastReadingId !== undefined && notes.verdict === undefined;
}

export function verdictOn(before: Arrivals | undefined, after: Arrivals): PlanNotes {
  if (!before || before.count < LEAST_READINGS)
    return { verdict: 'unjudged', outcome: 'not judged: too few readings came before it' };
  const perFrame = ({ count, periodSlots, slots }: Arrivals): number =>
    (count * periodSlots) / slots;
  const delivery = { before: perFrame(before), after: perFrame(after) };
  // Nodes sample by the frame or by the slot, and the frame may have changed.
  const stretch = Math.min(1, before.periodSlots / after.periodSlots);
  const expected = (before.count / before.slots) * after.slots * stretch;
  // Readings in every frame are all but certain; rare ones may come by chance.
  const chanciness = Math.max(0, 1 - delivery.before / before.origins);
  const error = Math.sqrt(2 * (expected * chanciness + before.origins));
  const isWorse = after.count < Math.min(WORSE.share * expected, expected - WORSE.z * error);
  // With few readings even a total loss is within chance, and that must not pass for sound.
  if (!isWorse && after.count < DOUBTFUL_SHARE * expected)
    return {
      verdict: 'unjudged',
      outcome: 'not judged: fewer readings came, but too few to be sure',
      delivery,
    };
  const [was, is] = [delivery.before, delivery.after].map((rate) => rate.toFixed(1));
  const outcome = `delivery ${isWorse ? 'fell' : 'held'}: ${is} readings a frame, after ${was}`;
  return { verdict: isWorse ? 'worse' : 'sound', outcome, delivery };
}

/** Ends the trial of the plan in effect, if it is that `version` and still on trial. */
export function endTrial(
  { plans: { active }, reports }: Seen<'plans' | 'reports'>,
  version: number | undefined,
  notes: PlanNotes,
): Effect[] {
  if (!active || active.version !== version || !isOnTrial(active)) return [];
  const annotate: Effect = { kind: 'annotate', notes: { ...notes, verdictSlot: reports.slot } };
  if (notes.verdict === 'unjudged') return [annotate];
  const kind = notes.verdict === 'worse' ? 'plan.worse' : 'plan.kept';
  return [
    annotate,
    record({ kind, planVersion: version, message: `plan ${version}: ${notes.outcome}` }),
  ];
}

export function waiveTrial(site: Seen<'plans' | 'reports'>, cause: string): Effect[] {
  const notes = { verdict: 'unjudged', outcome: `not judged: ${cause}` } as const;
  return endTrial(site, site.plans.active?.version, notes);
}
