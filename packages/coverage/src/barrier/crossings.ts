import { InputError } from '@motewise/core';
import { edgesOf, type Point, type Shape } from './shape.js';

const MAX_OVERLAPS = 2_000_000;

type Disk = Extract<Shape, { radius: number }>;

/** Two shapes whose borders cross. One inside another is not listed: the outer one blocks all that it does. */
export interface Overlap {
  readonly one: number;
  readonly other: number;
  readonly points: Point[];
}

const along = (a: Point, b: Point, share: number): Point => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

/** Positive if `point` is to the left of the line from `a` to `b`. */
const sideOf = (a: Point, b: Point, point: Point): number =>
  (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);

/** A point on the other's line counts as to its right, so a path through it crosses once. */
export function segmentCrossing(a: Point, b: Point, c: Point, d: Point): Point[] {
  const [atA, atB] = [sideOf(c, d, a), sideOf(c, d, b)];
  const crosses = atA > 0 !== atB > 0 && sideOf(a, b, c) > 0 !== sideOf(a, b, d) > 0;
  return crosses ? [along(a, b, atA / (atA - atB))] : [];
}

export function borderCrossings(shape: Shape, a: Point, b: Point): Point[] {
  if ('corners' in shape)
    return edgesOf(shape.corners).flatMap(([c, d]) => segmentCrossing(c, d, a, b));
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const nearest =
    ((shape.center.x - a.x) * (b.x - a.x) + (shape.center.y - a.y) * (b.y - a.y)) / length;
  const half = Math.sqrt(shape.radius ** 2 - (sideOf(a, b, shape.center) / length) ** 2);
  return [nearest - half, nearest + half]
    .filter((at) => at >= 0 && at <= length)
    .map((at) => along(a, b, at / length));
}

function circleCrossings(
  { center: a, radius }: Disk,
  { center: b, radius: otherRadius }: Disk,
): Point[] {
  const gap = Math.hypot(b.x - a.x, b.y - a.y);
  if (gap > radius + otherRadius || gap <= Math.abs(radius - otherRadius)) return [];
  const ahead = (gap + ((radius - otherRadius) * (radius + otherRadius)) / gap) / 2;
  const aside = Math.sqrt(Math.max(0, radius ** 2 - ahead ** 2)) / gap;
  const { x, y } = along(a, b, ahead / gap);
  return [aside, -aside].map((share) => ({
    x: x - share * (b.y - a.y),
    y: y + share * (b.x - a.x),
  }));
}

function crossingsOf(one: Shape, other: Shape): Point[] {
  if ('corners' in one)
    return edgesOf(one.corners).flatMap(([a, b]) => borderCrossings(other, a, b));
  return 'corners' in other ? crossingsOf(other, one) : circleCrossings(one, other);
}

/** Sweeps from left to right, and compares only shapes whose boxes meet. */
export function findOverlaps(shapes: readonly Shape[]): Overlap[] {
  const order = [...shapes.keys()].sort((a, b) => shapes[a].left - shapes[b].left);
  const halfHeights = shapes.map((shape) =>
    'radius' in shape
      ? shape.radius
      : Math.max(...shape.corners.map(({ y }) => y - shape.center.y)),
  );
  const overlaps: Overlap[] = [];
  for (const [place, one] of order.entries()) {
    for (
      let next = place + 1;
      next < order.length && shapes[order[next]].left <= shapes[one].right;
      next++
    ) {
      const other = order[next];
      if (
        Math.abs(shapes[one].center.y - shapes[other].center.y) >
        halfHeights[one] + halfHeights[other]
      )
        continue;
      const points = crossingsOf(shapes[one], shapes[other]);
      if (points.length > 0 && overlaps.push({ one, other, points }) > MAX_OVERLAPS) {
        throw new InputError(`more than ${MAX_OVERLAPS} pairs overlap, which is the limit`, {
          item: 'sensors',
        });
      }
    }
  }
  return overlaps;
}
