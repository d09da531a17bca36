import type { Curves } from './envelope.js';
import { circleCrossings, type Spot } from './unit-plane.js';

/**
 * Covers points that lie outside the unit disk, with x and y at least 0, by unit disks centered
 * inside it. Returns indices of `centers`. It may miss a point that no disk covers.
 */
export type QuadrantSolver = (centers: readonly Spot[], points: readonly Spot[]) => number[];

/** Stands in for the angle: 0 on the x axis, 1 on the y axis. */
export function bearing({ x, y }: Spot): number {
  return y / (x + y);
}

/** How far from the origin a disk ends, at a bearing. */
export function reach({ x, y }: Spot, at: number): number {
  const along = (x * (1 - at) + y * at) / Math.sqrt((1 - at) ** 2 + at ** 2);
  return along + Math.sqrt(Math.max(0, 1 - x * x - y * y + along * along));
}

export function radialCurves(centers: readonly Spot[]): Curves {
  return {
    height: (disk, at) => reach(centers[disk], at),
    crossings: (a, b) => circleCrossings(centers[a], centers[b]).map(bearing),
  };
}

/**
 * Where a circle first meets the quadrant's border, which runs in along the x axis, around the unit
 * circle and out along the y axis. Undefined if it does not.
 */
export function borderEntry(center: Spot): number | undefined {
  const onAxis = reach(center, 0);
  if (onAxis > 1) return 1 - onAxis;
  const angle = Math.atan2(center.y, center.x) - Math.acos(Math.hypot(center.x, center.y) / 2);
  const entry = angle < -1.2 * Math.PI ? angle + 2 * Math.PI : angle;
  return entry > -1e-12 && entry <= Math.PI / 2 ? Math.max(0, entry) : undefined;
}
