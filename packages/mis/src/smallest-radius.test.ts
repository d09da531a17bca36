import { RANGE_MODELS, rangeGraph, type RangedNode } from '@motewise/radio';
import { anyRangedNodes } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestWeight } from './brute-force.fixture.js';
import {
  checkIndependentSet,
  createGraph,
  independentSet,
  smallestRadiusIndependentSet,
} from './index.js';

const radiiOf = (nodes: RangedNode[]) => nodes.map((node) => node.interferenceRangeM);

test('is maximal, and within a factor of 5 in the mutual-inclusion and conflict graphs', () => {
  fc.assert(
    fc.property(anyRangedNodes(24), fc.constantFrom(...RANGE_MODELS), (nodes, model) => {
      const graph = rangeGraph(nodes, model);
      const chosen = smallestRadiusIndependentSet(graph, radiiOf(nodes)).nodes;
      expect(checkIndependentSet(graph, chosen).faults).toEqual([]);
      if (model !== 'mutual-inclusion' && model !== 'conflict') return;
      const optimum = bestWeight(graph, new Float64Array(nodes.length).fill(1));
      expect(5 * chosen.length).toBeGreaterThanOrEqual(optimum);
    }),
  );
});

test.each(['disk', 'interference'] as const)(
  "the paper's center node removes 12 independent neighbors in the %s graph",
  (model) => {
    const ring = (name: string, distanceM: number) =>
      [...Array(12).keys()].map((hour) => ({
        id: `${name}${hour}`,
        x: distanceM * Math.cos((hour * Math.PI) / 6),
        y: distanceM * Math.sin((hour * Math.PI) / 6),
        rangeM: 0.01,
        interferenceRangeM: 1.01,
      }));
    const center = { id: 'u', x: 0, y: 0, rangeM: 1, interferenceRangeM: 1 };
    const nodes = [...ring('v', 2), ...ring('w', 1), center];
    const graph = rangeGraph(nodes, model);
    expect(smallestRadiusIndependentSet(graph, radiiOf(nodes)).nodes).toEqual(['u']);
    expect(independentSet(graph)).toMatchObject({ weight: 12, optimal: true });
  },
);

test('refuses ranges that do not fit the graph', () => {
  const graph = createGraph(['a'], []);
  expect(() => smallestRadiusIndependentSet(graph, [])).toThrow('has 0 values for 1 nodes');
  expect(() => smallestRadiusIndependentSet(graph, [NaN])).toThrow('range of node "a": must be');
});
