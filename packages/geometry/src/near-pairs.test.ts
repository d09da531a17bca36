import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distance, nearPairs, withinRange, type Point } from './index.js';

function rowsOf(points: Point[], radiusM: number) {
  const { offsets, targets } = nearPairs(points, radiusM);
  return points.map((_, at) => [...targets.subarray(offsets[at], offsets[at + 1])]);
}

const layouts = fc.constantFrom<(next: () => number) => Point>(
  (next) => ({ x: 10 * next() - 5, y: 10 * next() - 5 }),
  (next) => ({ x: 3 * next(), y: 3 * next(), z: 3 * next() }),
  (next) => ({ x: Math.floor(9 * next()) / 10, y: Math.floor(9 * next()) / 10 }),
  (next) => ({ x: 500_000 + next(), y: 5_000_000 + 200 * next() }),
  (next) => ({ x: next() < 0.02 ? -1e15 : 5 * next(), y: 5 * next() }),
  () => ({ x: 0, y: 0 }),
);

test('finds what comparing all pairs finds, on lattices, corridors, heaps and with outliers', () => {
  const radii = fc.constantFrom(0, 0.1, 0.3, 1, 50, 1e300);
  fc.assert(
    fc.property(layouts, fc.nat(120), radii, fc.nat(), (place, count, radiusM, seed) => {
      const random = createRandom(seed);
      const points = Array.from({ length: count }, () => place(() => random.float()));
      const expected = points.map((a, own) =>
        [...points.keys()].filter(
          (at) => at !== own && withinRange(distance(a, points[at]), radiusM),
        ),
      );
      expect(rowsOf(points, radiusM)).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});

test('names a bad coordinate or radius', () => {
  expect(() => nearPairs([{ x: 0, y: NaN }], 1)).toThrow('y of point 0: must be a finite number');
  expect(() => nearPairs([], -1)).toThrow('radiusM: must be a finite number, at least 0');
});
