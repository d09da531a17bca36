import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyWeightedGraph, bestWeight } from './brute-force.fixture.js';
import { checkVertexCover, createGraph, vertexCover } from './index.js';

test('covers every edge, with the optimum between its bound and its weight', () => {
  fc.assert(
    fc.property(anyWeightedGraph(20), fc.constantFrom(0, 1), ({ graph, weights }, effort) => {
      const optimum = weights.reduce((sum, each) => sum + each, 0) - bestWeight(graph, weights);
      const { nodes, weight, lowerBound } = vertexCover(graph, { weights, effort });
      expect(checkVertexCover(graph, nodes).faults).toEqual([]);
      expect(lowerBound).toBeLessThan(optimum + 1e-9);
      if (effort > 0) expect(weight).toBeCloseTo(optimum, 9);
    }),
  );
});

test('the checker names a bare edge and an unknown node', () => {
  expect(checkVertexCover(createGraph(['a', 'b'], [['a', 'b']]), ['c']).faults).toEqual([
    'node "c" is not in the graph',
    'the edge between "a" and "b" is not covered',
  ]);
});
