import { createRandom, InputError, quote, requireNumber } from '@motewise/core';
import { readIds, readOptions } from '../input.js';
import { MAX_READING, readRound, requireSensors, type Reading } from '../table.js';
import { ConsensusFinder } from './consensus.js';
import { Experts } from './experts.js';
import { Hedge } from './hedge.js';
import { LOSSES } from './loss.js';
import { draw, weightedMean } from './mixture.js';
import { Reputations } from './reputations.js';
import { toSettings, type FusionOptions, type Settings } from './settings.js';
import { requireState, restoreNumbers, type FusionState } from './state.js';
import { defaultSynthesized, type Synthesized } from './synthesize.js';

export interface FusedRound {
  /** Counts from 0. `reveal` takes it. */
  readonly round: number;
  /** `null` if no sensor had a reading. */
  readonly value: number | null;
  /** By sensor: near 1 for one as good as its peers or not yet heard, near 0 for a faulty one. */
  readonly reputations: number[];
}

export interface FusionSummary {
  readonly rounds: number;
  /** By sensor: its share of the experts' weight. They sum to 1. */
  readonly weights: number[];
  /** The heaviest experts first, at most 10. A real sensor is the mean of itself. */
  readonly leaders: (Synthesized & { readonly weight: number })[];
  /** The expected loss of a drawn expert less the best one's, summed as the half-life discounts it. */
  readonly regret: number;
  /** Proved for `regret`, as long as each truth came before the next round; otherwise `null`. */
  readonly regretBound: number | null;
}

/** Rounds wait for their truth until they hold this many readings together. */
const MAX_PENDING_READINGS = 1_000_000;
const LEADER_COUNT = 10;

/** Fuses sensors that measure one quantity, a round at a time, by exponential weights. */
export class OnlineFusion {
  readonly sensors: readonly string[];
  private readonly settings: Settings;
  private readonly synthesized: readonly Synthesized[];
  private readonly experts: Experts;
  private readonly hedge: Hedge;
  private readonly reputations: Reputations;
  private readonly consensus: ConsensusFinder;
  private readonly readings: Float64Array;
  private readonly screened: Float64Array;
  private readonly outputs: Float64Array;
  private readonly pending = new Map<number, Float64Array>();
  private rounds = 0;
  private learnedRounds = 0;
  private learnedLate = false;
  private previous: number | null = null;
  /** The round that `outputs` and the weights were computed for, while they are untouched. */
  private weighedRound = -1;

  constructor(sensors: readonly string[], options: FusionOptions = {}) {
    sensors = readIds(sensors);
    options = readOptions(options);
    requireSensors(sensors);
    this.sensors = [...sensors];
    this.settings = toSettings(options);
    const synthesized = options.synthesized ?? defaultSynthesized(sensors);
    this.experts = new Experts(this.sensors, synthesized);
    this.synthesized = synthesized.map(copyOf);
    const { halfLifeRounds, paper } = this.settings;
    const retention = halfLifeRounds === null ? 1 : 0.5 ** (1 / halfLifeRounds);
    const { count } = this.experts;
    this.hedge = paper
      ? new Hedge(
          count,
          1,
          Math.sqrt((8 * Math.log(Math.max(2, count))) / paper.horizon) / paper.maxLoss,
        )
      : new Hedge(count, retention);
    this.reputations = new Reputations(sensors.length, this.settings, retention);
    this.consensus = new ConsensusFinder(this.reputations);
    this.readings = new Float64Array(sensors.length);
    this.screened = new Float64Array(sensors.length);
    this.outputs = new Float64Array(count);
  }

  /** Carries on exactly where `save` was called. */
  static restore(saved: unknown): OnlineFusion {
    const state = requireState(saved);
    const fusion = new OnlineFusion(state.sensors, state.options);
    const { hedge, reputations } = fusion;
    restoreNumbers(hedge.regrets, state.regrets, 'regrets');
    restoreNumbers(reputations.charges, state.charges, 'charges', { min: 0 });
    restoreNumbers(reputations.counts, state.counts, 'counts', { min: 0 });
    hedge.gap = state.gap;
    reputations.spread = state.spread;
    reputations.rescore();
    fusion.rounds = state.rounds;
    fusion.learnedRounds = state.learnedRounds;
    fusion.learnedLate = Boolean(state.learnedLate);
    fusion.previous = state.previous;
    for (const [round, readings] of state.pending) {
      requireNumber(round, 'fusion state: pending round', {
        integer: true,
        min: 0,
        max: state.rounds - 1,
      });
      if (fusion.read(readings) > 0) fusion.pending.set(round, fusion.readings.slice());
    }
    return fusion;
  }

  /** Takes one reading for each of `sensors`, in their order. */
  fuse(readings: ArrayLike<Reading>): FusedRound {
    const present = this.read(readings);
    const round = this.rounds++;
    let value: number | null = null;
    if (this.settings.truth === 'given') {
      this.pending.delete(round - Math.floor(MAX_PENDING_READINGS / this.sensors.length));
      if (present > 0) {
        this.pending.set(round, this.readings.slice());
        value = this.predict(this.readings);
        this.weighedRound = round;
      }
    } else if (present > 0) {
      value = this.fuseByConsensus(present);
    }
    const reputations: number[] = [];
    for (const score of this.reputations.scores) reputations.push(score);
    return { round, value, reputations };
  }

  /**
   * Gives the truth of an earlier round, in any order; needs `truth: 'given'`. Returns false, and
   * learns nothing, if that round was empty, is already revealed, or is a million readings old.
   */
  reveal(round: number, truth: number): boolean {
    if (this.settings.truth !== 'given')
      throw new InputError("needs the option truth: 'given'", { item: 'reveal' });
    requireNumber(round, 'round', { integer: true, min: 0, max: this.rounds - 1 });
    requireNumber(
      truth,
      'truth',
      this.settings.loss === 'squared'
        ? { min: -MAX_READING, max: MAX_READING }
        : { min: 0, max: 1 },
    );
    const readings = this.pending.get(round);
    if (!readings) return false;
    this.pending.delete(round);
    if (round !== this.weighedRound) this.weigh(readings);
    this.learnedLate ||= round < this.rounds - 1;
    this.learn(truth);
    this.reputations.judge(readings, truth);
    return true;
  }

  summary(): FusionSummary {
    const { hedge, sensors } = this;
    this.weighedRound = -1;
    const weights = hedge.weigh(this.outputs.fill(0));
    const leaders = [...weights.keys()]
      .sort((a, b) => hedge.regrets[b] - hedge.regrets[a])
      .slice(0, LEADER_COUNT)
      .map((at) => ({
        ...copyOf(
          at < sensors.length
            ? { rule: 'mean', sensors: [sensors[at]] }
            : this.synthesized[at - sensors.length],
        ),
        weight: weights[at],
      }));
    return {
      rounds: this.rounds,
      weights: this.experts.sharesOf(weights),
      leaders,
      regret: hedge.regret(),
      regretBound: this.learnedLate ? null : this.regretBound(),
    };
  }

  save(): FusionState {
    const { hedge, reputations, settings } = this;
    const paper = settings.paper && { paper: { ...settings.paper } };
    return {
      formatVersion: 1,
      sensors: [...this.sensors],
      options: { ...settings, ...paper, synthesized: this.synthesized.map(copyOf) },
      rounds: this.rounds,
      learnedRounds: this.learnedRounds,
      learnedLate: this.learnedLate,
      previous: this.previous,
      regrets: [...hedge.regrets],
      gap: hedge.gap,
      charges: [...reputations.charges],
      counts: [...reputations.counts],
      spread: reputations.spread,
      pending: [...this.pending].map(([round, readings]) => [
        round,
        Array.from(readings, (reading) => (Number.isNaN(reading) ? null : reading)),
      ]),
    };
  }

  /** Fills `readings`, and counts those present. */
  private read(round: ArrayLike<Reading>): number {
    const { readings, sensors } = this;
    const { loss } = this.settings;
    readRound(sensors, round, readings);
    let present = 0;
    for (let at = 0; at < readings.length; at++) {
      if (!Number.isNaN(readings[at])) present++;
      if (loss !== 'squared' && (readings[at] < 0 || readings[at] > 1)) {
        const reason = `the ${loss} loss takes readings from 0 to 1; found ${readings[at]}`;
        throw new InputError(reason, { item: `sensor ${quote(sensors[at])}` });
      }
    }
    return present;
  }

  /** An outlier is left out of the value, and costs its experts no more than the edge of the bounds. */
  private fuseByConsensus(present: number): number {
    const { readings, screened } = this;
    const {
      value: agreed,
      middle,
      low,
      high,
    } = this.settings.loss === 'squared'
      ? this.consensus.ofMeasurements(readings, this.previous)
      : this.consensus.ofVotes(readings);
    let hasOutlier = false;
    for (let at = 0; at < readings.length; at++) {
      const isOutlier = readings[at] < low || readings[at] > high;
      screened[at] = isOutlier ? agreed : readings[at];
      hasOutlier ||= isOutlier;
    }
    const value = this.predict(screened);
    // A lone sensor agrees with itself, which says nothing about it.
    if (present === 1) return value;
    if (hasOutlier) {
      for (let at = 0; at < readings.length; at++)
        screened[at] = Math.min(high, Math.max(low, readings[at]));
      this.experts.evaluate(screened, this.outputs);
    }
    this.learn(agreed);
    this.reputations.judge(readings, middle);
    this.previous = agreed;
    return value;
  }

  private weigh(readings: Float64Array): Float64Array {
    this.experts.evaluate(readings, this.outputs);
    return this.hedge.weigh(this.outputs);
  }

  private predict(readings: Float64Array): number {
    const weights = this.weigh(readings);
    const { paper, loss } = this.settings;
    const { outputs } = this;
    if (loss === 'hamming') {
      for (let at = 0; at < outputs.length; at++) outputs[at] = Math.round(outputs[at]);
    }
    if (paper) return outputs[draw(weights, createRandom(paper.seed, this.rounds).float())];
    const mean = weightedMean(weights, outputs);
    return loss === 'hamming' ? Math.round(mean) : mean;
  }

  private learn(truth: number): void {
    const { outputs } = this;
    const lossOf = LOSSES[this.settings.loss];
    const maxLoss = this.settings.paper?.maxLoss ?? Infinity;
    for (let at = 0; at < outputs.length; at++) {
      if (!Number.isNaN(outputs[at])) outputs[at] = Math.min(maxLoss, lossOf(outputs[at], truth));
    }
    this.hedge.learn(outputs);
    this.learnedRounds++;
    this.weighedRound = -1;
  }

  private regretBound(): number {
    const { paper } = this.settings;
    if (!paper) return 2 * this.hedge.gap;
    // At the horizon, this is the paper's Proposition 6.
    const atHorizon =
      paper.maxLoss * Math.sqrt((paper.horizon * Math.log(Math.max(2, this.experts.count))) / 2);
    return (atHorizon * (1 + this.learnedRounds / paper.horizon)) / 2;
  }
}

function copyOf({ rule, sensors }: Synthesized): Synthesized {
  return { rule, sensors: [...sensors] };
}
