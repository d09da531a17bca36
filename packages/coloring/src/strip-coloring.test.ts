import { createRandom } from '@motewise/core';
import { interferenceTopology, unitDiskGraph } from '@motewise/radio';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chromaticNumber, isClique } from './brute-force.fixture.js';
import {
  beaconConflictGraph,
  checkColoring,
  colorGraph,
  createNetwork,
  stripColoring,
} from './index.js';
import { stripHeight, stripsBetween } from './strip-height.js';

const ratios = fc.constantFrom(1, 1.2, 1.8, 1.9, 2, 2.3, 3, 5);
const seeds = fc.noBias(fc.nat());

function scatter(count: number, seed: number, width: number, height: number, depth = 0) {
  const random = createRandom(seed);
  return Array.from({ length: count }, (_, node) => ({
    id: String(node),
    x: width * random.float(),
    y: height * random.float(),
    z: depth * random.float(),
  }));
}

test("the number of strips steps where the paper's table says", () => {
  const steps = [1, 1.001, 2, 2.0631, 2.0633, 2.5688, 2.569, 4.2461, 4.2463, 1000];
  expect(steps.map(stripsBetween)).toEqual([4, 5, 5, 5, 4, 4, 3, 3, 2, 2]);
  expect(stripHeight(Math.sqrt((3 + Math.sqrt(13)) / 2))).toBeCloseTo((Math.sqrt(13) - 1) / 4, 12);
});

test('one strip is colored optimally, and its clique proves it', () => {
  fc.assert(
    fc.property(ratios, fc.noBias(fc.nat(60)), seeds, (ratio, count, seed) => {
      const ranges = { rangeM: 1, interferenceRangeM: ratio };
      const all = scatter(count, seed, 4 * (ratio + 1), (ratio + 1) / stripsBetween(ratio) - 1e-6);
      const { offsets } = unitDiskGraph(all, 1);
      const nodes = all.filter((_, node) => offsets[node + 1] > offsets[node]);
      const graph = interferenceTopology(nodes, ranges);
      const result = stripColoring(nodes, ranges);
      expect(checkColoring(graph, result.colors).faults).toEqual([]);
      expect(isClique(graph, result.clique)).toBe(true);
      expect(result.count).toBe(result.clique.length);
      if (nodes.length <= 12) expect(result.count).toBe(chromaticNumber(graph));
    }),
    { numRuns: 400 },
  );
});

test('keeps its ratio on the plane, where the default is never worse', () => {
  fc.assert(
    fc.property(ratios, seeds, (ratio, seed) => {
      const ranges = { rangeM: 1, interferenceRangeM: ratio };
      const nodes = scatter(120, seed, 5, 9);
      const graph = beaconConflictGraph(createNetwork({ nodes, ...ranges }));
      expect(interferenceTopology(nodes, ranges)).toEqual(graph);
      const { colors, count, lowerBound } = stripColoring(nodes, ranges);
      expect(checkColoring(graph, colors).faults).toEqual([]);
      expect(count).toBeLessThanOrEqual((stripsBetween(ratio) + 1) * lowerBound);
      expect(colorGraph(graph, { effort: 0 }).count).toBeLessThanOrEqual(count);
    }),
    { numRuns: 40 },
  );
});

test('stays valid, with a true bound, among isolated nodes and at different heights', () => {
  fc.assert(
    fc.property(ratios, fc.constantFrom(0, 2, 6), seeds, (ratio, depth, seed) => {
      const ranges = { rangeM: 1, interferenceRangeM: ratio };
      const nodes = scatter(80, seed, 14, depth > 0 ? 1 : 14, depth);
      const graph = interferenceTopology(nodes, ranges);
      const { colors, count, clique } = stripColoring(nodes, ranges);
      expect(checkColoring(graph, colors).faults).toEqual([]);
      expect(isClique(graph, clique)).toBe(true);
      expect(new Set(Object.values(colors)).size).toBe(count);
    }),
    { numRuns: 200 },
  );
});

test('a lattice whose rows lie on the lines between strips gets the same colors at any scale', () => {
  const lattice = (stepM: number) =>
    [...Array(144).keys()].map((at) => ({
      id: `${at}`,
      x: (at % 12) * stepM,
      y: Math.floor(at / 12) * stepM,
    }));
  const colorsAt = (stepM: number) => stripColoring(lattice(stepM), { rangeM: 2 * stepM }).colors;
  expect(colorsAt(0.1)).toEqual(colorsAt(1));
});

test('refuses unequal ranges, and names the alternative', () => {
  const nodes = [
    { id: 'a', x: 0, y: 0 },
    { id: 'b', x: 1, y: 0, rangeM: 3 },
  ];
  expect(() => stripColoring(nodes, { rangeM: 2 })).toThrow(/node "b": its ranges differ.*default/);
});
