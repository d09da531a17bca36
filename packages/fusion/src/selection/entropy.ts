import { InputError, quote, requireNumber } from '@motewise/core';
import { indexIds } from '@motewise/graph';
import { readIds, readOptions, readTable } from '../input.js';
import { columnsOf, type SensorTable } from '../table.js';
import { empiricalBits, emptyJoint, join, type Joint } from './joint.js';
import { lz78Bits } from './lz78.js';
import { GAP, quantizeColumn, requireLevels } from './quantize.js';

export interface EntropyOptions {
  /** `empirical` (the default) sees dependence within a round; `lz78` also across rounds. */
  readonly estimator?: 'empirical' | 'lz78';
  /** Each series is cut into this many equally frequent levels. Default 4. */
  readonly levels?: number;
  /** Cut at the multiples of this, in the readings' unit, in place of `levels`. */
  readonly resolution?: number;
}

function cutAtMultiples(column: Float64Array, resolution: number): Joint {
  const symbolOf = new Map<number, number>();
  const symbols = Int32Array.from(column, (value) => {
    if (Number.isNaN(value)) return GAP;
    // 0.3 / 0.1 is just short of 3.
    const bin = Math.floor(value / resolution + 1e-9);
    if (!symbolOf.has(bin)) symbolOf.set(bin, symbolOf.size);
    return symbolOf.get(bin) ?? GAP;
  });
  return { symbols, alphabet: Math.max(1, symbolOf.size) };
}

/** A gap repeats the symbol before it. As a symbol of its own, it would reward a lossy link. */
function fillGaps(series: Joint): Joint {
  const { symbols } = series;
  let last = symbols.find((symbol) => symbol !== GAP) ?? 0;
  for (let at = 0; at < symbols.length; at++) {
    if (symbols[at] === GAP) symbols[at] = last;
    last = symbols[at];
  }
  return series;
}

/** A table as symbols without gaps, and the estimator to use on them. */
export class Source {
  readonly series: Joint[];
  readonly nothing: Joint;
  readonly bitsOf: (joint: Joint) => number;

  constructor(
    readonly table: SensorTable,
    options: EntropyOptions,
  ) {
    const { estimator = 'empirical', resolution } = options;
    if (estimator !== 'empirical' && estimator !== 'lz78')
      throw new InputError('must be empirical or lz78', { item: 'estimator' });
    const alphabet = requireLevels(options.levels);
    if (resolution !== undefined) requireNumber(resolution, 'resolution', { above: 0 });
    this.series = columnsOf(table).map((column) =>
      fillGaps(
        resolution
          ? cutAtMultiples(column, resolution)
          : { symbols: quantizeColumn(column, alphabet), alphabet },
      ),
    );
    this.nothing = emptyJoint(table.rounds.length);
    this.bitsOf = estimator === 'lz78' ? lz78Bits : empiricalBits;
  }

  jointOf(sensors: readonly number[]): Joint {
    return sensors.reduce((joint, sensor) => join(joint, this.series[sensor]), this.nothing);
  }

  bitsWith(joint: Joint, sensor: number): number {
    return this.bitsOf(join(joint, this.series[sensor]));
  }

  entropyOf(sensors: readonly number[]): number {
    return sensors.length === 0 ? 0 : this.bitsOf(this.jointOf(sensors));
  }
}

/** The symbols that the entropies are taken of: one series for each sensor, with its gaps filled. */
export function quantize(table: SensorTable, options: EntropyOptions = {}): Int32Array[] {
  table = readTable(table);
  options = readOptions(options);
  return new Source(table, options).series.map(({ symbols }) => symbols);
}

/** The entropy of `sensors` together, in bits a round. */
export function jointEntropy(
  table: SensorTable,
  sensors: readonly string[],
  options: EntropyOptions = {},
): number {
  table = readTable(table);
  sensors = readIds(sensors);
  options = readOptions(options);
  const source = new Source(table, options);
  const indexOf = indexIds(table.sensors);
  return source.entropyOf(
    sensors.map((id) => {
      const sensor = indexOf.get(id);
      if (sensor === undefined) throw new InputError(`unknown sensor ${quote(id)}`);
      return sensor;
    }),
  );
}
