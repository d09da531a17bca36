import { requireNumber } from '@motewise/core';

/** A position in meters. A missing `z` is 0. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

/** Returns the point if its coordinates are finite; otherwise throws, naming it by `index`. */
export function requirePoint(point: Point, index: number): Point {
  const { x, y, z = 0 } = point;
  if (Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z)) return point;
  for (const [axis, value] of Object.entries({ x, y, z })) {
    requireNumber(value, `${axis} of point ${index}`);
  }
  return point;
}

export function distance(a: Point, b: Point): number {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  const dz = (a.z ?? 0) - (b.z ?? 0);
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** Ranges are inclusive as people write them, although 0.4 − 0.1 exceeds 0.3 in floating point. */
export const RANGE_SLACK = 1 + 1e-9;

/** Whether `distanceM` is at most `rangeM`, allowing for rounding. */
export function withinRange(distanceM: number, rangeM: number): boolean {
  return distanceM <= rangeM * RANGE_SLACK;
}
