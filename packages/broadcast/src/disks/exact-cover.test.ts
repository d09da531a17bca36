import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGraph, greedyRelays } from '../index.js';
import { anySeed, fewestDisks, named, neighborhood, reaches } from './disks.fixture.js';
import { exactCover } from './exact-cover.js';
import { skylineCover } from './skyline-cover.js';
import { RANGE_SLACK, turning } from './unit-plane.js';

const inUnits = (spots) =>
  spots.map(({ x, y }) => ({ x: x / RANGE_SLACK, y: y / RANGE_SLACK, turning }));

test('in a quadrant it agrees with brute force, and the skyline takes at most twice as many', () => {
  fc.assert(
    fc.property(anySeed, fc.constantFrom(8, 40, 120), (seed, size) => {
      const { neighbors, twoHop } = neighborhood(seed, Math.PI / 2, size);
      const [exact, skyline] = [exactCover, skylineCover].map((solve) =>
        solve(inUnits(neighbors), inUnits(twoHop)),
      );
      for (const disks of [exact, skyline]) {
        expect(
          twoHop.filter((point) => !disks.some((disk) => reaches(neighbors[disk], point))),
        ).toEqual([]);
      }
      const hardestFirst = twoHop.toSorted((a, b) => Math.hypot(b.x, b.y) - Math.hypot(a.x, a.y));
      expect(exact.length).toBe(fewestDisks(neighbors, hardestFirst));
      expect(skyline.length).toBeLessThanOrEqual(2 * exact.length);
    }),
    { numRuns: 1000 },
  );
});

test('needs two disks on a family that lures the greedy rule into a logarithmic number', () => {
  const { neighbors, twoHop } = greedyTrap(5);
  const edges = neighbors.flatMap((near) => [
    ['source', near.id],
    ...twoHop.filter((far) => reaches(near, far)).map((far) => [near.id, far.id]),
  ]);
  const graph = createGraph([...new Set(edges.flat())], edges);
  expect(greedyRelays(graph).relays.source).toHaveLength(5);
  expect(exactCover(neighbors, twoHop)).toHaveLength(2);
});

/**
 * Seen from close by, disks are the half-planes below lines. Lure k touches a parabola at the k-th
 * group on the right, and reaches the first k groups on the left. Each group is a third of the last.
 */
function greedyTrap(lures: number) {
  const zoom = 1e-3;
  const turn = turning(Math.PI / 4);
  const point = (x, y) => turn({ x: zoom * x, y: 1.5 + zoom ** 2 * (y - x ** 2 / 2) });
  const below = (slope, height) =>
    turn({ x: zoom * slope, y: 0.5 + zoom ** 2 * (height + slope ** 2 / 2) });
  const places = Array.from({ length: lures }, (_, at) => at + 1);
  const neighbors = [
    below(0, 0),
    below(3 * lures, 0),
    ...places.map((x) => below(2 * x, 0.5 - x * x)),
  ];
  const twoHop = places.flatMap((x) =>
    Array(3 ** x)
      .fill([point(x, x * x), point(-10, -20 * x - x * x)])
      .flat(),
  );
  return { neighbors: named(neighbors, 'n'), twoHop: named(twoHop, 't') };
}
