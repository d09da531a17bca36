import { RANGE_MODELS, rangeGraph } from '@motewise/radio';
import { anyRangedNodes, mixedRangeNodes } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestWeight } from '../brute-force.fixture.js';
import {
  checkIndependentSet,
  checkVertexCover,
  independentSet,
  shiftingIndependentSet,
  shiftingVertexCover,
  type ShiftingOptions,
} from '../index.js';
import { lineHit } from './grid-lines.js';

type Nodes = ReturnType<typeof mixedRangeNodes>;

function expectRatios(nodes: Nodes, options: ShiftingOptions & { k: number }, optimum: number) {
  const { k, model = 'mutual-communication' } = options;
  const graph = rangeGraph(nodes, model);
  const set = shiftingIndependentSet(nodes, options);
  expect(checkIndependentSet(graph, set.nodes).faults).toEqual([]);
  expect(set.squaresWeight * k ** 2).toBeGreaterThanOrEqual(optimum * (k - 1) ** 2);
  expect(set.weight).toBeGreaterThanOrEqual(set.squaresWeight);
  expect(set.upperBound).toBeGreaterThanOrEqual(optimum);

  const lightest = nodes.reduce((sum, { weight = 1 }) => sum + weight, 0) - optimum;
  const cover = shiftingVertexCover(nodes, options);
  expect(checkVertexCover(graph, cover.nodes).faults).toEqual([]);
  expect(cover.squaresWeight * k ** 2).toBeLessThanOrEqual(lightest * (k + 1) ** 2);
  expect(cover.weight).toBeLessThanOrEqual(cover.squaresWeight);
  expect(cover.lowerBound).toBeLessThanOrEqual(lightest);
  expect([set.guaranteed, cover.guaranteed]).toEqual([true, true]);
}

const weightsOf = (nodes: Nodes) => Float64Array.from(nodes, ({ weight = 1 }) => weight);

test('both schemes keep their ratio and bound against brute force, in every model', () => {
  const models = fc.constantFrom(...RANGE_MODELS);
  fc.assert(
    fc.property(anyRangedNodes(22), models, fc.constantFrom(2, 3, 4, 7), (nodes, model, k) => {
      expectRatios(nodes, { model, k }, bestWeight(rangeGraph(nodes, model), weightsOf(nodes)));
    }),
    { numRuns: 150 },
  );
});

test.each(RANGE_MODELS)('and on 250 nodes of three levels in the %s graph', (model) => {
  const nodes = mixedRangeNodes({ nodes: 250, sideM: 130, largestM: 20 });
  const best = independentSet(rangeGraph(nodes, model), { weights: weightsOf(nodes) });
  expect(best.optimal).toBe(true);
  expectRatios(nodes, { model, k: 3 }, best.weight);
});

test('a lattice of touching disks loses exactly the share that the ratio allows', () => {
  const nodes = [...Array(64).keys()].map((at) => ({
    id: `${at}`,
    x: 2 * (at % 8),
    y: 2 * (at >> 3),
  }));
  const result = shiftingIndependentSet(nodes, { rangeM: 1, model: 'conflict', k: 4 });
  expect(result).toMatchObject({ squaresWeight: 36, weight: 64, upperBound: 64, optimal: true });
});

test('a disk meets the lines of its own level only', () => {
  // With a largest radius of 25 and k = 4, lines are 50, 10 and 2 apart.
  expect(lineHit(21, 6, 25, 4)).toBeUndefined();
  expect(lineHit(21, 5, 25, 4)).toEqual({ atM: 20, shift: 2 });
  expect(lineHit(-2.5, 1, 25, 4)).toEqual({ atM: -2, shift: 3 });
});

test('without the budget to solve its squares, it says so and keeps a true bound', () => {
  const nodes = mixedRangeNodes({ nodes: 200, sideM: 8, largestM: 1 });
  const best = independentSet(rangeGraph(nodes, 'conflict'), { weights: weightsOf(nodes) });
  const result = shiftingIndependentSet(nodes, { model: 'conflict', effort: 0 });
  expect(result.guaranteed).toBe(false);
  expect(result.upperBound).toBeGreaterThanOrEqual(best.weight);
});

test('refuses a square too large to solve, and names the alternative', () => {
  const side = 50;
  const nodes = [...Array(side * side).keys()].map((at) => ({
    id: `${at}`,
    x: 3 + (at % side),
    y: 3 + Math.floor(at / side),
  }));
  expect(() => shiftingIndependentSet(nodes, { rangeM: 1, k: 32 })).toThrow(
    /k: leaves \d+ connected nodes in one square, and at most 2000 .* the default/,
  );
});
