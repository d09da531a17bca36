import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createPointIndex } from './point-index.js';

// Tenths of a meter give ties and coincident points, which whole numbers can judge exactly.
const tenths = fc.tuple(fc.nat(12), fc.nat(12), fc.nat(3));
const inMeters = ([x, y, z]: number[]) => ({ x: x / 10, y: y / 10, z: z / 10 });

test('a query finds what exact arithmetic finds, the boundary included', () => {
  const sites = fc.array(tenths, { maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(sites, tenths, fc.nat(10), (points, center, radius) => {
      const squared = (point: number[]) =>
        point.reduce((sum, value, axis) => sum + (value - center[axis]) ** 2, 0);
      const expected = [...points.keys()].filter((at) => squared(points[at]) <= radius ** 2);
      const index = createPointIndex(points.map(inMeters));
      expect(index.within(inMeters(center), radius / 10)).toEqual(expected);
    }),
  );
});

test('an empty index finds nothing, and an infinite radius finds everything', () => {
  const origin = { x: 0, y: 0 };
  expect(createPointIndex([]).within(origin, 1)).toEqual([]);
  expect(createPointIndex([{ x: 1e9, y: 0 }, origin]).within(origin, Infinity)).toEqual([0, 1]);
});

test('a coordinate that is not a number is named', () => {
  expect(() => createPointIndex([{ x: 0, y: NaN }])).toThrow(/^y of point 0: /);
});
