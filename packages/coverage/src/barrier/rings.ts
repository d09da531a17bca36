import { Dijkstra, DisjointSets } from '@motewise/graph';
import { findOverlaps, segmentCrossing } from './crossings.js';
import type { Point, Shape } from './shape.js';

/** Among rings that weigh the same, the one of fewer sensors is the stronger constraint. */
const HOP_WEIGHT = 1e-6;

/**
 * Overlapping sensors keep two points apart exactly if some of them form a ring that crosses the straight
 * line between the points an odd number of times. No shape may hold either point.
 */
export class Rings {
  /** By shape: twice each neighbor, plus 1 if the way there crosses the line an odd number of times. */
  private readonly links: number[][];

  constructor(shapes: readonly Shape[], start: Point, target: Point) {
    this.links = shapes.map(() => []);
    for (const { one, other, points } of findOverlaps(shapes)) {
      const odd =
        [one, other].flatMap((shape) =>
          segmentCrossing(shapes[shape].center, points[0], start, target),
        ).length % 2;
      this.links[one].push(2 * other + odd);
      this.links[other].push(2 * one + odd);
    }
  }

  /** Puts the shapes in, the lightest first, and returns those that would have closed a ring. */
  breakAll(weights: ArrayLike<number>): number[] {
    // Each shape has two sides, and a ring joins them.
    const sides = new DisjointSets(2 * this.links.length);
    const isIn = new Uint8Array(this.links.length);
    return [...this.links.keys()]
      .sort((a, b) => weights[a] - weights[b])
      .filter((shape) => {
        const present = this.links[shape].filter((link) => isIn[link >> 1]);
        const joined = new Set(present.map((link) => sides.find(link)));
        if (present.some((link) => joined.has(sides.find(link ^ 1)))) return true;
        isIn[shape] = 1;
        for (const link of present)
          for (const side of [0, 1]) sides.join(2 * shape + side, link ^ side);
        return false;
      });
  }

  /** Rings that weigh less than 1. Each one found is made a little heavier, so that the next differs. */
  lightRings(given: ArrayLike<number>): number[][] {
    const weights = Float64Array.from(given, (weight) => Math.max(0, weight) + HOP_WEIGHT);
    const search = new Dijkstra(2 * this.links.length);
    const rings: number[][] = [];
    for (const [shape, links] of this.links.entries()) {
      if (!links.some((link) => link % 2 === 1 && link >> 1 > shape)) continue;
      const ring = this.lightestThrough(shape, weights, search);
      if (!ring || ring.reduce((sum, member) => sum + given[member], 0) > 1 - 1e-6) continue;
      rings.push(ring);
      for (const member of ring) weights[member] += 0.2 / ring.length;
    }
    return rings;
  }

  /** The lightest path from one side of a shape to its other side. */
  private lightestThrough(
    shape: number,
    weights: Float64Array,
    search: Dijkstra,
  ): number[] | undefined {
    const { distances, via } = search;
    search.reset();
    search.reach(2 * shape, weights[shape]);
    for (let from = search.next(); from >= 0 && distances[from] < 1.5; from = search.next()) {
      for (const link of this.links[from >> 1])
        search.reach(link ^ (from & 1), distances[from] + weights[link >> 1], from);
      // Weights are on the shapes, so the first way to one is the lightest.
      if (via[2 * shape + 1] < 0) continue;
      const ring = new Set<number>();
      for (let side = 2 * shape + 1; side !== 2 * shape; side = via[side]) ring.add(side >> 1);
      return [...ring];
    }
    return undefined;
  }
}
