/** A position in meters. A missing `z` is 0. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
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
