import { requireNumber } from '@motewise/core';
import KDBush from 'kdbush';
import { distance, RANGE_SLACK, withinRange, type Point } from './point.js';

export interface PointIndex {
  /** The indices of the points at most `radiusM` from `center`, ascending. */
  within(center: Point, radiusM: number): number[];
}

/** A static k-d tree over the plane; heights count toward distance. */
export function createPointIndex(points: readonly Point[]): PointIndex {
  const tree = new KDBush(points.length);
  points.forEach(({ x, y, z = 0 }, index) => {
    if (!Number.isFinite(x) || !Number.isFinite(y) || !Number.isFinite(z)) {
      for (const [axis, value] of Object.entries({ x, y, z })) {
        requireNumber(value, `${axis} of point ${index}`);
      }
    }
    tree.add(x, y);
  });
  tree.finish();
  return {
    within: (center, radiusM) =>
      tree
        .within(center.x, center.y, radiusM * RANGE_SLACK ** 2)
        .filter((index) => withinRange(distance(center, points[index]), radiusM))
        .sort((a, b) => a - b),
  };
}
