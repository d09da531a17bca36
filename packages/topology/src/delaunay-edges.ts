import type { Point } from '@motewise/geometry';
import Delaunator from 'delaunator';
import type { Edge } from './model.js';

/**
 * The Delaunay edges, seen from above, less the longest of each triangle: Urquhart's graph. It
 * holds a minimum spanning tree of the distinct points, and so the bridges between clusters.
 */
export function delaunayEdges(points: readonly Point[]): Edge[] {
  if (points.length < 2) return [];
  const { triangles, halfedges, hull } = new Delaunator(points.flatMap(({ x, y }) => [x, y]));
  // Collinear points give no triangles, and a hull that lists them in order.
  if (triangles.length === 0) return [...hull.subarray(1)].map((node, at) => [hull[at], node]);
  const following = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
  const lengths = Array.from(triangles, (node, side) => {
    const other = points[triangles[following(side)]];
    return Math.hypot(points[node].x - other.x, points[node].y - other.y);
  });
  const isLongest = (side: number): boolean =>
    side >= 0 &&
    lengths[side] > Math.max(lengths[following(side)], lengths[following(following(side))]);
  return [...triangles.keys()]
    .filter((side) => side > halfedges[side] && !isLongest(side) && !isLongest(halfedges[side]))
    .map((side) => [triangles[side], triangles[following(side)]]);
}
