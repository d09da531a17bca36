import { neighborsOf } from '@motewise/graph';
import type { Scene } from './grow.js';
import { lengthM } from './model.js';
import { meetCircles, meetSpheres, type Sphere } from './spheres.js';
import { findEdge, place, pointOf, type Layout, type Vector } from './survey.js';

const DRAWS = 12;

/** A triangle, or in space a tetrahedron, at `first`: fat, and with many common neighbors. */
export function seedCore(
  { survey, model, random }: Scene,
  layout: Layout,
  first: number,
): number[] {
  const between = (a: number, b: number): number => {
    const edge = findEdge(survey, a, b);
    return lengthM(model, survey.isRssi[edge], survey.values[edge]);
  };
  const heightOf = (node: number): number => pointOf(layout, node)[2];
  let best = { score: 0, nodes: [first], points: [[0, 0, heightOf(first)] as Vector] };
  for (let draw = 0; draw < DRAWS; draw++) {
    const nodes = [first];
    let common = [...neighborsOf(survey, first)];
    while (nodes.length <= survey.dimensions && common.length > 0) {
      const next = common[random.int(common.length)];
      nodes.push(next);
      common = common.filter((other) => findEdge(survey, next, other) >= 0);
    }
    if (nodes.length <= survey.dimensions) continue;
    const zOf = (at: number): number => heightOf(nodes[survey.dimensions === 2 ? at : 0]);
    const points: Vector[] = [
      [0, 0, zOf(0)],
      [between(first, nodes[1]), 0, zOf(1)],
    ];
    const sphere = (at: number, to: number): Sphere => ({
      center: points[at],
      radius: between(nodes[at], nodes[to]),
    });
    points.push(...meetCircles(sphere(0, 2), sphere(1, 2), zOf(2)).slice(0, 1));
    if (points.length === 3 && nodes.length === 4) {
      points.push(...meetSpheres(sphere(0, 3), sphere(1, 3), sphere(2, 3)).slice(0, 1));
    }
    if (points.length < nodes.length) continue;
    const rises = points.slice(1).map((point, axis) => Math.abs(point[axis] - points[0][axis]));
    const score = Math.min(...rises) * (common.length + 0.1) ** 2;
    if (score > best.score) best = { score, nodes, points };
  }
  best.nodes.forEach((node, at) => place(layout, node, best.points[at]));
  return best.nodes;
}
