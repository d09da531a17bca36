import { median, sortStart } from '../median.js';
import { LOSSES } from './loss.js';
import type { Settings } from './settings.js';

/** A sensor with this many times the typical loss, so 3 times the typical error, scores one half. */
const HALF_SCORE_RATIO = 9;
/** One reading costs at most this many typical losses, so a lone glitch is soon forgiven. */
const MAX_CHARGE = 100;
/** The least typical Hamming or log loss: among flawless sensors, one slip is no disgrace. */
const LEAST_TYPICAL_LOSS = 0.02;
const DEFAULT_RELATIVE_TOLERANCE = 1e-3;
const LEAST_SPREAD = 1e-100;
/** The spread follows about this many rounds. */
const SPREAD_ROUNDS = 20;

/**
 * Scores each sensor against the typical one. The exponential weights cannot serve for this: they
 * gather on the single best expert, and leave a sound runner-up as low as a broken sensor.
 */
export class Reputations {
  /** By sensor: discounted sums of its losses, and of the rounds it was judged in. */
  readonly charges: Float64Array;
  readonly counts: Float64Array;
  readonly scores: Float64Array;
  /** A running geometric mean of each round's median error; 0 before the first. */
  spread = 0;
  private typical = 1;
  private readonly scratch: Float64Array;

  constructor(
    count: number,
    private readonly settings: Settings,
    private readonly retention: number,
  ) {
    this.charges = new Float64Array(count);
    this.counts = new Float64Array(count);
    this.scores = new Float64Array(count).fill(1);
    this.scratch = new Float64Array(count);
  }

  /** The smallest difference from `value` that counts as disagreement. */
  toleranceAt(value: number): number {
    return Math.max(
      LEAST_SPREAD,
      this.settings.tolerance ?? DEFAULT_RELATIVE_TOLERANCE * Math.abs(value),
    );
  }

  judge(readings: Float64Array, truth: number): void {
    const { charges, counts, retention } = this;
    const { loss } = this.settings;
    const unit = loss === 'squared' ? this.followSpread(readings, truth) ** 2 : 1;
    for (let at = 0; at < readings.length; at++) {
      if (Number.isNaN(readings[at])) continue;
      charges[at] =
        retention * charges[at] +
        Math.min(MAX_CHARGE * this.typical, LOSSES[loss](readings[at], truth) / unit);
      counts[at] = retention * counts[at] + 1;
    }
    this.rescore();
  }

  rescore(): void {
    const { charges, counts, scores, scratch } = this;
    let judged = 0;
    for (let at = 0; at < counts.length; at++)
      if (counts[at] > 0) scratch[judged++] = charges[at] / counts[at];
    if (judged === 0) return;
    sortStart(scratch, judged);
    const typical = Math.max(
      scratch[(judged - 1) >> 1],
      this.settings.loss === 'squared' ? 1 : LEAST_TYPICAL_LOSS,
    );
    this.typical = typical;
    for (let at = 0; at < counts.length; at++) {
      // One typical round is added to each record, so that a first reading does not settle it.
      const ratio = (charges[at] / typical + 1) / (counts[at] + 1) / HALF_SCORE_RATIO;
      scores[at] = counts[at] > 0 ? 1 / (1 + ratio * ratio) : 1;
    }
  }

  /** Returns the unit in which this round's errors are measured. */
  private followSpread(readings: Float64Array, truth: number): number {
    const { scratch, spread } = this;
    let count = 0;
    for (const reading of readings)
      if (!Number.isNaN(reading)) scratch[count++] = Math.abs(reading - truth);
    const now = Math.max(median(scratch, count), this.toleranceAt(truth));
    this.spread = spread === 0 ? now : spread * (now / spread) ** (1 / SPREAD_ROUNDS);
    // When all disagree at once, as at sunrise, none is to blame.
    return Math.max(this.spread, count > 2 ? now : 0);
  }
}
