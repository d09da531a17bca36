import { requireNumber } from '@motewise/core';
import { readOptions, readSensors } from '../input.js';
import {
  radiusFor,
  requireLine,
  simpleBound,
  withBound,
  type Charged,
  type Duty,
  type Lifetime,
  type LineSensor,
} from './line.js';
import { stackDuties, thinnestCover } from './stack-duties.js';

const MAX_DEPTH = 24;

export interface Log2Options {
  /** The number of levels. Default: the one that lasts longest on these sensors. */
  readonly depth?: number;
  /** Narrows the places of the last level by this share. `optimal` takes the paper's best. Default 0. */
  readonly shrink?: number | 'optimal';
}

/** All of its battery, for one stretch. */
function dutyOf(sensor: Charged, from: number, to: number): Duty {
  return { sensor, from, to, duration: sensor.battery / radiusFor(sensor.x, from, to) };
}

function schedule(duties: readonly Duty[], line: readonly Charged[], length: number): Lifetime {
  const { lifetime, shifts } = stackDuties(duties, length);
  return withBound(lifetime, shifts, simpleBound(line, length));
}

/** RoundRobin: the sensors take turns at the whole line. With `parts`, k-RoundRobin: at their own part of it. */
export function roundRobin(sensors: readonly LineSensor[], length: number, parts = 1): Lifetime {
  sensors = readSensors(sensors);
  const line = requireLine(sensors, length);
  requireNumber(parts, 'parts', { integer: true, min: 1, max: 1e9 });
  const duties = line.map((sensor) => {
    const part = Math.min(parts - 1, Math.floor((sensor.x / length) * parts));
    return dutyOf(sensor, (part / parts) * length, ((part + 1) / parts) * length);
  });
  return schedule(duties, line, length);
}

/** The root of the paper's equation 6, or 0 where it has none above that. */
export function optimalShrink(depth: number): number {
  const gain = (shrink: number): number =>
    Array.from({ length: depth - 1 }, (_, level) => 1 / (2 ** (level + 2) + 1 + shrink)).reduce(
      (sum, term) => sum + term,
      -1 / (3 - shrink),
    );
  let shrink = 0;
  for (let step = 0.5; step > 1e-12; step /= 2) if (gain(shrink + step) > 0) shrink += step;
  return shrink;
}

function log2Duties(
  line: readonly Charged[],
  length: number,
  depth: number,
  shrink: number | 'optimal',
): Duty[] {
  const places = 2 ** depth;
  const halfWidth = (1 - (shrink === 'optimal' ? optimalShrink(depth) : shrink)) / 2;
  return line.map((sensor) => {
    if (depth === 0) return dutyOf(sensor, 0, length);
    const exact = (sensor.x / length) * places;
    const odd = 2 * Math.floor(exact / 2) + 1;
    const place =
      Math.abs(exact - odd) <= halfWidth && odd < places ? odd : 2 * Math.round(exact / 2);
    // Those at the two ends watch only their own half place.
    const reach = place % places === 0 ? 0.5 : place & -place;
    const [from, to] = [Math.max(0, place - reach), Math.min(places, place + reach)];
    return dutyOf(sensor, (from / places) * length, (to / places) * length);
  });
}

export function bestLog2Duties(
  line: readonly Charged[],
  length: number,
  shrink: number | 'optimal',
): Duty[] {
  let best = { duties: [] as Duty[], lifetime: -1 };
  for (let depth = 0; depth <= Math.min(MAX_DEPTH, Math.log2(line.length + 1) + 1); depth++) {
    const duties = log2Duties(line, length, depth, shrink);
    const lifetime = thinnestCover(duties, length);
    if (lifetime > best.lifetime) best = { duties, lifetime };
  }
  return best.duties;
}

/** log₂-RoundRobin: a sensor near the middle watches all, one near a quarter its half, and so on down. */
export function log2RoundRobin(
  sensors: readonly LineSensor[],
  length: number,
  options: Log2Options = {},
): Lifetime {
  sensors = readSensors(sensors);
  options = readOptions(options);
  const line = requireLine(sensors, length);
  const { depth, shrink = 0 } = options;
  if (shrink !== 'optimal') requireNumber(shrink, 'shrink', { min: 0, max: 1 });
  if (depth === undefined) return schedule(bestLog2Duties(line, length, shrink), line, length);
  requireNumber(depth, 'depth', { integer: true, min: 0, max: MAX_DEPTH });
  return schedule(log2Duties(line, length, depth, shrink), line, length);
}
