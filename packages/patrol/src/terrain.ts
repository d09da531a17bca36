import { InputError, requireNumber, type Random } from '@motewise/core';

export interface Place {
  readonly x: number;
  readonly y: number;
}

/** A square grid whose points count from 0 to `devicesPerSide × range`. Ranges reach as far along each axis. */
export interface Terrain {
  /** The paper's n: how many communication ranges fit along a side. */
  readonly devicesPerSide: number;
  /** r, an even number. */
  readonly range: number;
  /** s. With 0, a device must stand on a sensor to read it. */
  readonly sensingRange: number;
}

export function requireTerrain({ devicesPerSide, range, sensingRange }: Terrain): void {
  requireNumber(devicesPerSide, 'devicesPerSide', { integer: true, min: 1, max: 300 });
  requireNumber(sensingRange, 'sensingRange', { integer: true, min: 0 });
  if (requireNumber(range, 'range', { integer: true, min: 2, max: 10_000 }) % 2 !== 0) {
    throw new InputError(`must be even; found ${range}`, { item: 'range' });
  }
}

export const sideOf = ({ devicesPerSide, range }: Terrain): number => devicesPerSide * range;

export const isWithin = (a: Place, b: Place, range: number): boolean =>
  Math.abs(a.x - b.x) <= range && Math.abs(a.y - b.y) <= range;

/** One step in one of four directions. A step off the terrain is taken the opposite way. */
export function wander({ x, y }: Place, side: number, random: Random): Place {
  const move = (from: number): number => {
    const step = 2 * random.int(2) - 1;
    return from + step < 0 || from + step > side ? from - step : from + step;
  };
  return random.int(2) === 0 ? { x: move(x), y } : { x, y: move(y) };
}
