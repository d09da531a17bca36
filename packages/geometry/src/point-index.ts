import KDBush from 'kdbush';
import { distance, RANGE_SLACK, requirePoint, withinRange, type Point } from './point.js';

export interface PointIndex {
  /** The indices of the points at most `radiusM` from `center`, ascending. */
  within(center: Point, radiusM: number): number[];
}

/** A static k-d tree over the plane; heights count toward distance. */
export function createPointIndex(points: readonly Point[]): PointIndex {
  const tree = new KDBush(points.length);
  points.forEach((point, index) => {
    const { x, y } = requirePoint(point, index);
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
