import type { FusionOptions, FusionSummary } from '@motewise/fusion';
import { showProgress } from '../output/output.js';
import type { LoadedSeries } from './series-input.js';

export interface FuseSettings extends Pick<FusionOptions, 'loss' | 'tolerance'> {
  readonly algorithm?: 'adaptive' | 'paper';
  readonly truth?: string;
  readonly delay?: number;
  readonly halfLife?: number;
  readonly seed?: number;
}

export interface FuseRun {
  readonly sensors: readonly string[];
  readonly values: (number | null)[];
  /** By sensor, then by round. */
  readonly reputations: Float32Array[];
  readonly summary: FusionSummary;
}

const PROGRESS_ROUNDS = 5000;

/** The paper needs this in advance; a recording shows it. */
function largestLoss({ rounds }: LoadedSeries, loss: FusionOptions['loss']): number {
  if (loss === 'hamming') return 1;
  if (loss === 'log') return Math.log(1e6);
  let [least, most] = [Infinity, -Infinity];
  for (const round of rounds) {
    for (const reading of round) {
      if (reading < least) least = reading;
      if (reading > most) most = reading;
    }
  }
  return (most - least) ** 2 || 1;
}

/** Plays a recording through the online fusion. A truth is the table's last series. */
export async function runFusion(table: LoadedSeries, settings: FuseSettings): Promise<FuseRun> {
  const { OnlineFusion } = await import('@motewise/fusion');
  const { rounds } = table;
  const { loss, tolerance, delay = 0, halfLife, seed } = settings;
  const hasTruth = settings.truth !== undefined;
  const sensors = hasTruth ? table.sensors.slice(0, -1) : table.sensors;
  const fusion = new OnlineFusion(sensors, {
    loss,
    tolerance,
    truth: hasTruth ? 'given' : 'consensus',
    halfLifeRounds: halfLife === 0 ? null : halfLife,
    paper:
      settings.algorithm === 'paper'
        ? { horizon: rounds.length, maxLoss: largestLoss(table, loss), seed }
        : undefined,
  });
  const reputations = sensors.map(() => new Float32Array(rounds.length));
  const values = rounds.map((readings, round) => {
    const fused = fusion.fuse(readings.subarray(0, sensors.length));
    fused.reputations.forEach((reputation, sensor) => (reputations[sensor][round] = reputation));
    const truth = hasTruth && round >= delay ? rounds[round - delay][sensors.length] : NaN;
    if (!Number.isNaN(truth)) fusion.reveal(round - delay, truth);
    if (round % PROGRESS_ROUNDS === 0)
      showProgress({ stage: 'fusing', fraction: round / rounds.length });
    return fused.value;
  });
  return { sensors, values, reputations, summary: fusion.summary() };
}
