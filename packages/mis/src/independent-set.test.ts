import { readDimacs } from '@motewise/formats';
import { needDataset } from '@motewise/test-support';
import { graphWhere, randomGraph } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyWeightedGraph, bestWeight } from './brute-force.fixture.js';
import { checkIndependentSet, createGraph, independentSet, type Weights } from './index.js';

test('finds and proves the optimum of small graphs', () => {
  fc.assert(
    fc.property(anyWeightedGraph(28), ({ graph, weights }) => {
      const { nodes, weight, upperBound, optimal } = independentSet(graph, { weights });
      expect(checkIndependentSet(graph, nodes).faults).toEqual([]);
      expect(weight).toBe(nodes.reduce((sum, id) => sum + weights[Number(id)], 0));
      expect(weight).toBeCloseTo(bestWeight(graph, weights), 9);
      expect([upperBound, optimal]).toEqual([weight, true]);
    }),
    { numRuns: 500 },
  );
});

test('stays maximal, and its bound true, wherever the search is cut off', () => {
  fc.assert(
    fc.property(
      anyWeightedGraph(28),
      fc.integer({ min: 10, max: 25 }),
      ({ graph, weights }, cut) => {
        const { nodes, upperBound } = independentSet(graph, { weights, effort: 2 ** -cut });
        expect(checkIndependentSet(graph, nodes).faults).toEqual([]);
        expect(upperBound).toBeGreaterThan(bestWeight(graph, weights) - 1e-9);
      },
    ),
    { numRuns: 500 },
  );
});

test('proves the optimum of a torus that cliques bound only at 40', () => {
  const side = 9;
  const near = (a: number, b: number) => [1, side - 1].includes(Math.abs(a - b));
  const row = (node: number) => Math.floor(node / side);
  const torus = graphWhere(side * side, (a, b) =>
    row(a) === row(b) ? near(a, b) : a % side === b % side && near(row(a), row(b)),
  );
  // Each row is an odd cycle and holds 4, and shifting each row by one lets all of them do so.
  expect(independentSet(torus)).toMatchObject({ weight: 36, optimal: true });
});

test('a seed fixes the answer', () => {
  const graph = randomGraph(300, 0.05, 1);
  const run = (seed: number) => independentSet(graph, { seed, effort: 0.003 });
  expect(run(1)).toEqual(run(1));
  expect(run(1).nodes).not.toEqual(run(2).nodes);
});

const path = createGraph(
  ['length', '__proto__', 'constructor'],
  [
    ['length', '__proto__'],
    ['__proto__', 'constructor'],
  ],
);

test.each<[Weights]>([
  [[1, 3, 1]],
  [Int32Array.of(1, 3, 1)],
  [new Map([['__proto__', 3]])],
  [{ length: 1, ['__proto__']: 3 }],
])('takes weights as %o', (weights) => {
  expect(independentSet(path, { weights })).toMatchObject({ nodes: ['__proto__'], weight: 3 });
});

test.each<[Weights, string]>([
  [[1, 2], 'weights: has 2 values for 3 nodes'],
  [[1, 1, NaN], 'weight of node "constructor": must be a finite number'],
  [{ length: -1 }, 'weight of node "length": must be a finite number, at least 0'],
  [{ other: 1 }, 'weights: unknown node "other"'],
])('refuses the weights %o', (weights, message) => {
  expect(() => independentSet(path, { weights })).toThrow(message);
});

test('finds and proves the hidden optimum of a BHOSLIB graph', async (context) => {
  const { graph } = await readDimacs(needDataset(context, 'bhoslib/frb30-15-1.mis'));
  const result = independentSet(graph);
  expect(checkIndependentSet(graph, result.nodes).faults).toEqual([]);
  expect(result).toMatchObject({ weight: 30, optimal: true });
});
