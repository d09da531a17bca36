import { InputError, quote, requireNumber } from '@motewise/core';
import { readOptions, readSeries } from './input.js';
import { MAX_READING, requireSensors, type Reading, type SensorTable } from './table.js';

/** One sensor's readings, in any order. All series count time in the same unit. */
export interface Series {
  readonly sensor: string;
  readonly times: readonly number[];
  readonly values: readonly Reading[];
}

export interface AlignedTable extends SensorTable {
  /** When each round is. Rounds in which nothing was read are left out. */
  readonly times: number[];
  /** The length of a round, or `null` where the series already shared their times. */
  readonly step: number | null;
  /** `NaN` marks a gap. */
  readonly rounds: Float64Array[];
}

const MAX_CELLS = 50_000_000;
const MAX_ROUNDS = 5_000_000;
/** Series share their times if, together, they have at most this many times those of the longest. */
const SHARED_TIMES_RATIO = 1.25;

function distinct(values: Float64Array): Float64Array {
  return values.sort().filter((value, at, sorted) => value !== sorted[at - 1]);
}

function concatenate(lists: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const list of lists) {
    all.set(list, filled);
    filled += list.length;
  }
  return all;
}

function withoutGaps({ sensor, times, values }: Series): { times: number[]; values: number[] } {
  const item = `sensor ${quote(sensor)}`;
  if (times.length !== values.length)
    throw new InputError(`has ${times.length} times but ${values.length} values`, { item });
  const kept = { times: [] as number[], values: [] as number[] };
  for (let at = 0; at < times.length; at++) {
    const value = values[at] ?? NaN;
    if (typeof value !== 'number')
      throw new InputError('a reading must be a number or null', { item });
    if (!Number.isFinite(times[at])) requireNumber(times[at], `${item}: time`);
    if (!(Math.abs(value) <= MAX_READING)) continue;
    kept.times.push(times[at]);
    kept.values.push(value);
  }
  return kept;
}

/** The median interval between one sensor's readings, unless the series share their times. */
function inferStep(timesBySensor: readonly number[][], allCount: number): number | null {
  const own = timesBySensor.map((times) => distinct(Float64Array.from(times)));
  if (own.some(({ length }) => allCount <= SHARED_TIMES_RATIO * length)) return null;
  const intervals = concatenate(
    own.map((times) => times.subarray(1).map((time, at) => time - times[at])),
  );
  return intervals.length === 0 ? null : intervals.sort()[(intervals.length - 1) >> 1];
}

/** Puts each reading in the nearest round. A sensor's readings in one round are averaged. */
export function alignSeries(
  series: readonly Series[],
  options: { readonly step?: number } = {},
): AlignedTable {
  series = readSeries(series);
  options = readOptions(options);
  const sensors = series.map(({ sensor }) => sensor);
  requireSensors(sensors);
  const present = series.map(withoutGaps);
  const timesBySensor = present.map(({ times }) => times);
  const allTimes = distinct(concatenate(timesBySensor));
  const step =
    options.step === undefined
      ? inferStep(timesBySensor, allTimes.length)
      : requireNumber(options.step, 'step', { min: 1e-9 });
  const snap = (time: number): number =>
    step === null ? time : allTimes[0] + step * Math.round((time - allTimes[0]) / step);
  const times = [...distinct(allTimes.map(snap))];
  if (times.length > MAX_ROUNDS || times.length * sensors.length > MAX_CELLS) {
    const reason = `${times.length} rounds of ${sensors.length} sensors pass the limit of ${MAX_ROUNDS} rounds or ${MAX_CELLS} cells; use a longer step`;
    throw new InputError(reason);
  }
  const roundAt = new Map<number, number>();
  times.forEach((time, round) => roundAt.set(time, round));
  const cells = new Float64Array(times.length * sensors.length).fill(NaN);
  const counts = new Int32Array(times.length);
  for (const [sensor, own] of present.entries()) {
    counts.fill(0);
    own.values.forEach((value, at) => {
      const round = roundAt.get(snap(own.times[at])) ?? 0;
      const cell = round * sensors.length + sensor;
      cells[cell] =
        ++counts[round] === 1 ? value : cells[cell] + (value - cells[cell]) / counts[round];
    });
  }
  const rounds = times.map((_, round) =>
    cells.subarray(round * sensors.length, (round + 1) * sensors.length),
  );
  return { sensors, times, step, rounds };
}
