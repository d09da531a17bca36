import { InputError, quote, requireNumber } from '@motewise/core';
import { indexIds } from '@motewise/graph';

const MAX_SENSORS = 1_000_000;

export interface LineSensor {
  readonly id: string;
  /** From 0 to the line's length. */
  readonly x: number;
  /** It drains at the sensor's radius. Default 1. */
  readonly battery?: number;
}

export interface Shift {
  readonly id: string;
  readonly start: number;
  readonly end: number;
  readonly radius: number;
}

export interface Lifetime {
  /** The whole line is covered from time 0 until this. */
  readonly lifetime: number;
  /** No schedule lasts longer. */
  readonly upperBound: number;
  readonly optimal: boolean;
  /** By their start. A sensor may have several, which never overlap. */
  readonly shifts: Shift[];
}

export type Charged = Required<LineSensor>;

/** A sensor's promise to watch a stretch of the line for some time, whenever that is. */
export interface Duty {
  readonly sensor: Charged;
  readonly from: number;
  readonly to: number;
  readonly duration: number;
}

export const radiusFor = (x: number, from: number, to: number): number =>
  Math.max(x - from, to - x);

/** Rounded down: late in a long schedule, one step of a float can outlast a small battery. */
export function timeAfter(start: number, duration: number): number {
  const end = start + duration;
  return end - start > duration ? Math.max(start, end * (1 - Number.EPSILON)) : end;
}

/** The sensors that have any charge, from left to right. */
export function requireLine(sensors: readonly LineSensor[], length: number): Charged[] {
  requireNumber(length, 'length', { min: 1e-100, max: 1e100 });
  requireNumber(sensors.length, 'the number of sensors', { max: MAX_SENSORS });
  indexIds(sensors.map(({ id }) => id));
  const checked = sensors.map(({ id, x, battery = 1 }) => {
    const item = `sensor ${quote(id)}`;
    if (requireNumber(x, `${item}: x`) < 0 || x > length) {
      throw new InputError(`is off the line: ${x} is not from 0 to ${length}`, { item });
    }
    return { id, x, battery: requireNumber(battery, `${item}: battery`, { min: 0, max: 1e100 }) };
  });
  return checked.filter(({ battery }) => battery > 0).sort((a, b) => a.x - b.x);
}

/** A battery pays for an area of twice its charge, and each end of the line must be reached. */
export function simpleBound(sensors: readonly Charged[], length: number): number {
  const sum = (share: (x: number) => number): number =>
    sensors.reduce((total, { x, battery }) => total + battery / share(x), 0);
  return Math.min(
    sum(() => length / 2),
    sum((x) => x),
    sum((x) => length - x),
  );
}

export function withBound(lifetime: number, shifts: Shift[], bound: number): Lifetime {
  const optimal = lifetime >= bound * (1 - 1e-7);
  return { lifetime, upperBound: Math.max(bound, lifetime), optimal, shifts };
}
