import TinyQueue from 'tinyqueue';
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
    // Union-find on the two sides of each shape: a ring joins a shape's sides.
    const roots = Int32Array.from({ length: 2 * this.links.length }, (_, side) => side);
    function find(side: number): number {
      while (roots[side] !== side) side = roots[side] = roots[roots[side]];
      return side;
    }
    const isIn = new Uint8Array(this.links.length);
    return [...this.links.keys()]
      .sort((a, b) => weights[a] - weights[b])
      .filter((shape) => {
        const present = this.links[shape].filter((link) => isIn[link >> 1]);
        const joined = new Set(present.map(find));
        if (present.some((link) => joined.has(find(link ^ 1)))) return true;
        isIn[shape] = 1;
        for (const link of present)
          for (const side of [0, 1]) roots[find(link ^ side)] = find(2 * shape + side);
        return false;
      });
  }

  /** Rings that weigh less than 1. Each one found is made a little heavier, so that the next differs. */
  lightRings(given: ArrayLike<number>): number[][] {
    const weights = Float64Array.from(given, (weight) => Math.max(0, weight) + HOP_WEIGHT);
    const rings: number[][] = [];
    for (const [shape, links] of this.links.entries()) {
      if (!links.some((link) => link % 2 === 1 && link >> 1 > shape)) continue;
      const ring = this.lightestThrough(shape, weights);
      if (!ring || ring.reduce((sum, member) => sum + given[member], 0) > 1 - 1e-6) continue;
      rings.push(ring);
      for (const member of ring) weights[member] += 0.2 / ring.length;
    }
    return rings;
  }

  /** Dijkstra's algorithm, from one side of a shape to its other side. */
  private lightestThrough(shape: number, weights: Float64Array): number[] | undefined {
    const before = new Int32Array(2 * this.links.length).fill(-1);
    const open = new TinyQueue(
      [{ side: 2 * shape, weight: weights[shape] }],
      (a, b) => a.weight - b.weight,
    );
    before[2 * shape] = 2 * shape;
    for (let next = open.pop(); next && next.weight < 1.5; next = open.pop()) {
      for (const link of this.links[next.side >> 1]) {
        const side = link ^ (next.side & 1);
        // Weights are on the shapes, so the first way to one is the lightest.
        if (before[side] >= 0) continue;
        before[side] = next.side;
        open.push({ side, weight: next.weight + weights[side >> 1] });
      }
      if (before[2 * shape + 1] < 0) continue;
      const ring = new Set<number>();
      for (let side = 2 * shape + 1; side !== 2 * shape; side = before[side]) ring.add(side >> 1);
      return [...ring];
    }
    return undefined;
  }
}
