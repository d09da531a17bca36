import type { Source } from './entropy.js';
import { empiricalBits } from './joint.js';

export interface Selection {
  readonly sensors: string[];
  /** Their joint entropy, in bits a round. */
  readonly entropyBits: number;
  /** That of all sensors. */
  readonly totalBits: number;
  /** No set of this size has more. `null` for `lz78`, which is submodular only in the limit. */
  readonly upperBound: number | null;
  readonly optimal: boolean;
}

/** Entropies closer than this differ by rounding. */
export const ROUNDING_BITS = 1e-9;

export function toSelection(
  source: Source,
  chosen: readonly number[],
  bound = Infinity,
): Selection {
  const entropyBits = source.entropyOf(chosen);
  const totalBits = source.entropyOf([...source.series.keys()]);
  const sensors = chosen.map((sensor) => source.table.sensors[sensor]);
  if (source.bitsOf !== empiricalBits)
    return { sensors, entropyBits, totalBits, upperBound: null, optimal: false };
  const singles = source.series.map(empiricalBits);
  const upperBound = Math.min(bound, totalBits, sumOfLargest(singles, chosen.length));
  const optimal = upperBound <= entropyBits + ROUNDING_BITS;
  return {
    sensors,
    entropyBits,
    totalBits,
    upperBound: optimal ? entropyBits : upperBound,
    optimal,
  };
}

export function sumOfLargest(values: readonly number[], count: number): number {
  return values
    .toSorted((a, b) => b - a)
    .slice(0, count)
    .reduce((sum, value) => sum + value, 0);
}
