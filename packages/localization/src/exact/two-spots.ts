import { neighborsOf } from '@motewise/graph';
import { along, meetCircles, minus, type Sphere } from '../estimate/spheres.js';
import { gap, type Vector } from '../estimate/survey.js';
import type { LengthGraph } from './length-graph.js';

/** The plane's circles cross most squarely where this is largest: the sine of their angle. */
function crossing(a: Sphere, b: Sphere): number {
  const cosine =
    (a.radius ** 2 + b.radius ** 2 - gap(a.center, b.center) ** 2) / (2 * a.radius * b.radius);
  return 1 - cosine * cosine;
}

function inPlane(graph: LengthGraph, [first, ...others]: readonly Sphere[]): Vector[] {
  const second = others.reduce((best, next) =>
    crossing(first, next) > crossing(first, best) ? next : best,
  );
  const spots = meetCircles(first, second, 0);
  if (spots.length === 0) return spots;
  const foot = along(spots[0], minus(spots[1], spots[0]), 0.5);
  const touches = [first, second].every(
    ({ center, radius }) => radius - gap(center, foot) <= graph.roundingM,
  );
  return touches ? [foot] : spots;
}

/** The places, two at most, that suit all of a node's placed neighbors on the line or in the plane. */
export function spotsFor(
  graph: LengthGraph,
  points: readonly (Vector | undefined)[],
  node: number,
): Vector[] {
  const spheres: Sphere[] = [];
  neighborsOf(graph, node).forEach((other, at) => {
    const center = points[other];
    if (center) spheres.push({ center, radius: graph.values[graph.offsets[node] + at] });
  });
  if (spheres.length === 0) return [[0, 0, 0]];
  const [{ center, radius }] = spheres;
  const spots =
    graph.dimensions === 1 || spheres.length === 1
      ? (radius === 0 ? [0] : [radius, -radius]).map((step) => along(center, [1, 0, 0], step))
      : inPlane(graph, spheres);
  return spots.filter((spot) =>
    spheres.every(
      (sphere) => Math.abs(gap(spot, sphere.center) - sphere.radius) <= graph.toleranceM,
    ),
  );
}
