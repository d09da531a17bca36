import { distance, type Point } from '@motewise/geometry';

/** A step this far off the line, for its length, changes distances by less than range checks allow for. */
const MAX_SLANT = 1e-5;

/** The points from one end to the other, or undefined if they are not on one straight line. */
export function lineOrder(points: readonly Point[]): number[] | undefined {
  if (points.length === 0) return [];
  const farthestFrom = (origin: Point): Point =>
    points.reduce((far, point) => (distance(origin, point) > distance(origin, far) ? point : far));
  const end = farthestFrom(points[0]);
  const start = farthestFrom(end);
  const span = (a: Point, b: Point): number[] => [b.x - a.x, b.y - a.y, (b.z ?? 0) - (a.z ?? 0)];
  const direction = span(start, end).map((part) => part / (distance(start, end) || 1));
  const along = (a: Point, b: Point): number =>
    span(a, b).reduce((sum, part, axis) => sum + part * direction[axis], 0);
  const order = [...points.keys()].sort((a, b) => along(points[b], points[a]));
  const isStraight = order.slice(1).every((node, at) => {
    const [a, b] = [points[order[at]], points[node]];
    return along(a, b) >= distance(a, b) * (1 - MAX_SLANT ** 2 / 2);
  });
  return isStraight ? order : undefined;
}
