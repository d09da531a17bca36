import {
  areLinked,
  between,
  cross,
  dot,
  gap,
  HERE,
  minus,
  nearestOnSegment,
  requireRange,
  requireVectors,
  type Vector,
} from '../vector.js';

/** Below this share of the range, a chord is a point. */
const NEGLIGIBLE = 1e-9;

export interface Move {
  /** A place in the list of those seen, or −1 for the robot itself. */
  readonly robot: number;
  readonly to: Vector;
}

/** The corners, counterclockwise (Andrew's monotone chain). Two for points on a line. */
function convexHull(points: readonly Vector[]): Vector[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [sorted, sorted.toReversed()].flatMap((sweep) => {
    const side: Vector[] = [];
    for (const point of sweep) {
      while (
        side.length > 1 &&
        cross(
          minus(side[side.length - 1], side[side.length - 2]),
          minus(point, side[side.length - 2]),
        ) <= 0
      )
        side.pop();
      side.push(point);
    }
    return side.slice(0, -1);
  });
}

/** Where the hull's border, walked from the robot, leaves its range. */
function exitOf(border: readonly Vector[], rangeM: number): Vector {
  const outside = border.findIndex((corner) => !areLinked(HERE, corner, rangeM));
  const [from, to] = [border[outside - 1] ?? HERE, border[outside]];
  const along = minus(to, from);
  const [a, b, c] = [
    dot(along, along),
    dot(from, along),
    Math.min(0, dot(from, from) - rangeM ** 2),
  ];
  return between(from, to, (-b + Math.sqrt(b * b - a * c)) / a);
}

/** Moves each robot in range onto a neighbor that has all of its links. */
function fuse(robots: readonly Vector[], rangeM: number): readonly Vector[] {
  const placed = [...robots];
  for (const robot of robots.filter((each) => areLinked(HERE, each, rangeM))) {
    const neighbors = placed.filter((other) => other !== robot && areLinked(robot, other, rangeM));
    const host = neighbors.find((one) => neighbors.every((other) => areLinked(one, other, rangeM)));
    for (const [at, place] of placed.entries()) if (host && place === robot) placed[at] = host;
  }
  return placed;
}

/** Projecting onto a convex region brings no two points further apart, so every link holds. */
function flatten(robots: readonly Vector[], rangeM: number): readonly Vector[] {
  const hull = convexHull(robots);
  const own = hull.findIndex((corner) => gap(corner, HERE) === 0);
  if (own < 0) return robots;
  const border = [...hull.slice(own + 1), ...hull.slice(0, own)];
  const [from, to] = [exitOf(border, rangeM), exitOf(border.toReversed(), rangeM)];
  const isPoint = gap(from, to) < NEGLIGIBLE * rangeM;
  const isInCorner = (robot: Vector): boolean =>
    gap(robot, HERE) < rangeM && (isPoint || cross(minus(to, from), minus(robot, from)) > 0);
  const placed = robots.map((robot) =>
    isInCorner(robot) ? nearestOnSegment(robot, from, to) : robot,
  );
  const keepsLinks = (robot: Vector, at: number): boolean =>
    placed[at] === robot ||
    robots.every(
      (other, its) =>
        !areLinked(robot, other, rangeM) || areLinked(placed[at], placed[its], rangeM),
    );
  return robots.every(keepsLinks) ? placed : robots;
}

/**
 * Asynchronous extended Go-To-The-Center (Degener, Kempkes and Meyer auf der Heide, 2010). The robot
 * sees twice as far as it connects, and tells others where to go. It gathers them if all are in its
 * range, or else fuses those that it can, or else cuts its corner off their convex hull.
 */
export function cutTheCorner(seen: readonly Vector[], rangeM: number): Move[] {
  requireVectors(seen);
  requireRange(rangeM);
  const robots = [HERE, ...seen];
  const movesTo = (places: readonly Vector[]): Move[] =>
    places.flatMap((to, at) => (gap(to, robots[at]) > 0 ? [{ robot: at - 1, to }] : []));
  if (seen.every((robot) => areLinked(HERE, robot, rangeM))) return movesTo(robots.map(() => HERE));
  const fusions = movesTo(fuse(robots, rangeM));
  return fusions.length > 0 ? fusions : movesTo(flatten(robots, rangeM));
}
