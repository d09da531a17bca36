import { median } from '../median.js';
import type { Reputations } from './reputations.js';

/** A reading this many median errors from the middle is an outlier: 4 σ of normal noise. */
const OUTLIER_SPREADS = 6;

export interface Consensus {
  readonly value: number;
  /** Sensors are judged against this median: one that drifts would pull `value` along. */
  readonly middle: number;
  /** Readings outside these bounds are outliers. */
  readonly low: number;
  readonly high: number;
}

/** Copies the readings of the sensors with at least half the best score present, and counts them. */
function gatherTrusted(
  readings: Float64Array,
  scores: Float64Array,
  trusted: Float64Array,
): number {
  let best = 0;
  for (let at = 0; at < readings.length; at++)
    if (!Number.isNaN(readings[at])) best = Math.max(best, scores[at]);
  let count = 0;
  for (let at = 0; at < readings.length; at++) {
    if (!Number.isNaN(readings[at]) && scores[at] >= best / 2) trusted[count++] = readings[at];
  }
  return count;
}

/** Finds what stands in for the truth. Each round must have a reading. */
export class ConsensusFinder {
  private readonly trusted: Float64Array;
  private readonly errors: Float64Array;

  constructor(private readonly reputations: Reputations) {
    this.trusted = new Float64Array(reputations.scores.length);
    this.errors = new Float64Array(reputations.scores.length);
  }

  /** For probabilities and votes, which have no outliers: the trusted sensors' median. */
  ofVotes(readings: Float64Array): Consensus {
    const count = gatherTrusted(readings, this.reputations.scores, this.trusted);
    const middle = median(this.trusted, count);
    return { value: middle, middle, low: 0, high: 1 };
  }

  /** The mean of the trusted readings near their median. `previous` settles an even split. */
  ofMeasurements(readings: Float64Array, previous: number | null): Consensus {
    const { trusted, errors, reputations } = this;
    const count = gatherTrusted(readings, reputations.scores, trusted);
    let middle = median(trusted, count);
    const [below, above] = [trusted[(count - 1) >> 1], trusted[count >> 1]];
    if (
      previous !== null &&
      reputations.spread > 0 &&
      above - below > 2 * OUTLIER_SPREADS * reputations.spread
    ) {
      middle = previous < middle ? below : above;
    }
    for (let at = 0; at < count; at++) errors[at] = Math.abs(trusted[at] - middle);
    median(errors, count);
    const spread = Math.max(
      errors[(count - 1) >> 1],
      reputations.spread,
      reputations.toleranceAt(middle),
    );
    const [low, high] = [middle - OUTLIER_SPREADS * spread, middle + OUTLIER_SPREADS * spread];
    let [sum, kept] = [0, 0];
    for (let at = 0; at < count; at++) {
      if (trusted[at] < low || trusted[at] > high) continue;
      sum += trusted[at] - middle;
      kept++;
    }
    return { value: middle + sum / kept, middle, low, high };
  }
}
