import { InputError, quote } from '@motewise/core';
import { requireDistinctIds } from '@motewise/graph';

/** `null`, `undefined`, `NaN` and anything beyond ±1e100, whose square could overflow, are gaps. */
export type Reading = number | null | undefined;

/** Aligned series: `rounds[t][s]` is what `sensors[s]` read in round `t`. */
export interface SensorTable {
  readonly sensors: readonly string[];
  readonly rounds: readonly ArrayLike<Reading>[];
}

export const MAX_SENSORS = 10_000;
export const MAX_READING = 1e100;

export function requireSensors(sensors: readonly string[]): void {
  if (!Array.isArray(sensors) || sensors.length === 0 || sensors.length > MAX_SENSORS) {
    throw new InputError(`must be a list of 1 to ${MAX_SENSORS} ids`, { item: 'sensors' });
  }
  requireDistinctIds(sensors);
}

/** Copies one round into `target`, with `NaN` for each gap. */
export function readRound(
  sensors: readonly string[],
  round: ArrayLike<Reading>,
  target: Float64Array,
): Float64Array {
  if (round?.length !== sensors.length) {
    const reason = `must hold one reading for each of the ${sensors.length} sensors; found ${round?.length ?? 'no list'}`;
    throw new InputError(reason, { item: 'round' });
  }
  for (let at = 0; at < sensors.length; at++) {
    const reading = round[at] ?? NaN;
    if (typeof reading !== 'number') {
      throw new InputError('a reading must be a number or null', {
        item: `sensor ${quote(sensors[at])}`,
      });
    }
    target[at] = Math.abs(reading) <= MAX_READING ? reading : NaN;
  }
  return target;
}

/** One series for each sensor, with `NaN` for each gap. */
export function columnsOf({ sensors, rounds }: SensorTable): Float64Array[] {
  requireSensors(sensors);
  const columns = sensors.map(() => new Float64Array(rounds.length));
  const row = new Float64Array(sensors.length);
  rounds.forEach((round, at) => {
    readRound(sensors, round, row);
    for (let sensor = 0; sensor < row.length; sensor++) columns[sensor][at] = row[sensor];
  });
  return columns;
}
