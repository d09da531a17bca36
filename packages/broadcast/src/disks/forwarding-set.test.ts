import { neighborGraph, createNetwork } from '@motewise/radio';
import { diskNetwork } from '@motewise/test-graphs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkRelays, forwardingSet, geometricRelays, selectRelays } from '../index.js';
import { anySeed, fewestDisks, named, neighborhood, polar, reaches } from './disks.fixture.js';

describe.each([
  ['skyline', 6],
  ['quadrant-exact', 3],
] as const)('%s', (method, ratio) => {
  test(`covers a neighborhood within ${ratio} times the fewest, with a true bound`, () => {
    fc.assert(
      fc.property(anySeed, (seed) => {
        const around = neighborhood(seed, 2 * Math.PI, 14);
        const { relays, lowerBound } = forwardingSet(around, method);
        const chosen = around.neighbors.filter(({ id }) => relays.includes(id));
        expect(around.twoHop.filter((far) => !chosen.some((near) => reaches(near, far)))).toEqual(
          [],
        );
        const fewest = fewestDisks(around.neighbors, around.twoHop);
        expect(relays.length).toBeLessThanOrEqual(ratio * fewest);
        expect(lowerBound).toBeLessThanOrEqual(fewest);
      }),
      { numRuns: 300 },
    );
  });

  const grid = Array.from({ length: 225 }, (_, at) => ({
    x: 0.1 * (at % 15),
    y: 0.1 * Math.floor(at / 15),
  }));
  test.each([
    ['random points', diskNetwork({ nodes: 200, degree: 20 }).nodes, 0.18],
    ['a grid whose pitch is the range', named(grid), 0.1],
    ['a grid with 3-4-5 ties, every node twice', named([...grid, ...grid]), 0.5],
    ['a line', named(grid.slice(0, 15)), 0.3],
    ['a range of 0', named([grid[0], grid[0], grid[1]]), 0],
  ])('gives every node valid relays on %s', (_, nodes, rangeM) => {
    const graph = neighborGraph(createNetwork({ nodes, rangeM }));
    const { relays, total, lowerBound } = geometricRelays(nodes, rangeM, method);
    const fewest = selectRelays(graph).total;
    expect(checkRelays(graph, relays).faults).toEqual([]);
    expect(total).toBeLessThanOrEqual(ratio * fewest);
    expect(lowerBound).toBeLessThanOrEqual(fewest);
  });

  test('takes every neighbor where each alone reaches some node', () => {
    const ring = (radius) =>
      Array.from({ length: 500 }, (_, at) => polar(radius, (at * Math.PI) / 250));
    const around = {
      source: { x: 0, y: 0 },
      neighbors: named(ring(1)),
      twoHop: named(ring(2)),
      rangeM: 1,
    };
    expect(forwardingSet(around, method).relays).toHaveLength(500);
  });

  test('names a point out of reach, and a neighbor that is none', () => {
    const around = {
      source: { x: 0, y: 0 },
      neighbors: [{ id: 'n', x: 1, y: 0 }],
      twoHop: [{ id: 'far', x: -1.5, y: 0 }],
      rangeM: 1,
    };
    expect(() => forwardingSet(around, method)).toThrow(
      'point "far": is out of range of every neighbor',
    );
    expect(() => forwardingSet({ ...around, rangeM: 0.5 }, method)).toThrow(
      /^neighbor "n": is out of range/,
    );
  });
});
