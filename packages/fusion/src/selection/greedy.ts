import { requireNumber } from '@motewise/core';
import { readOptions, readTable } from '../input.js';
import type { SensorTable } from '../table.js';
import { Source, type EntropyOptions } from './entropy.js';
import { join } from './joint.js';
import { ROUNDING_BITS, sumOfLargest, toSelection, type Selection } from './selection.js';

export interface SelectionOptions extends EntropyOptions {
  /** The most sensors to choose. */
  readonly count?: number;
  /** Stop when no sensor adds more. Default: 0 with a `count`; else 5% of the first one's gain, or 30% for `lz78`. */
  readonly minGainBits?: number;
}

/** The sensors in the order taken, and a bound on the entropy of as many. */
export function chooseGreedily(
  source: Source,
  options: SelectionOptions,
): { chosen: number[]; bound: number } {
  const count = requireNumber(options.count ?? source.series.length, 'count', {
    integer: true,
    min: 1,
  });
  const defaultShare = options.estimator === 'lz78' ? 0.3 : 0.05;
  const isRelative = (options.minGainBits ?? options.count) === undefined;
  let minGain = requireNumber(options.minGainBits ?? 0, 'minGainBits', { min: 0 });
  const chosen: number[] = [];
  const stages: { bits: number; gains: number[] }[] = [];
  let joint = source.nothing;
  while (chosen.length < count) {
    // LZ78 gives even a constant some bits, which are no sensor's gain.
    const bits = source.bitsOf(joint);
    const gains = source.series.map((_, sensor) =>
      chosen.includes(sensor) ? 0 : source.bitsWith(joint, sensor) - bits,
    );
    stages.push({ bits, gains });
    const best = gains.reduce(
      (lead, gain, sensor) => (gain > gains[lead] + ROUNDING_BITS ? sensor : lead),
      0,
    );
    if (gains[best] <= minGain + ROUNDING_BITS) break;
    if (isRelative && chosen.length === 0) minGain = defaultShare * gains[best];
    chosen.push(best);
    joint = join(joint, source.series[best]);
  }
  // By submodularity, no set adds more to a stage than its members' separate gains.
  return {
    chosen,
    bound: Math.min(...stages.map(({ bits, gains }) => bits + sumOfLargest(gains, chosen.length))),
  };
}

/**
 * GreedySelection (Cohen, Dolev and Leshem): adds the sensor that raises the joint entropy most.
 * With empirical entropy, it reaches 1 − 1/e of the best set of its size.
 */
export function greedySelection(table: SensorTable, options: SelectionOptions = {}): Selection {
  table = readTable(table);
  options = readOptions(options);
  const source = new Source(table, options);
  const { chosen, bound } = chooseGreedily(source, options);
  return toSelection(source, chosen, bound);
}
