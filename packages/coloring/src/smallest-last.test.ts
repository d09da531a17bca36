import { neighborsOf } from '@motewise/graph';
import { anyGraph, graphWhere } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isClique } from './brute-force.fixture.js';
import { degeneracyOrder } from './degeneracy.js';
import { checkColoring, smallestLastColoring } from './index.js';

test('always removes a node of least degree, and uses at most degeneracy + 1 colors', () => {
  fc.assert(
    fc.property(anyGraph(40), (graph) => {
      const left = new Set(graph.ids.keys());
      const degreeOf = (node: number) =>
        neighborsOf(graph, node).filter((other) => left.has(other)).length;
      let degeneracy = 0;
      for (const node of degeneracyOrder(graph).order) {
        expect(degreeOf(node)).toBe(Math.min(...[...left].map(degreeOf)));
        degeneracy = Math.max(degeneracy, degreeOf(node));
        left.delete(node);
      }
      const { colors, count, clique } = smallestLastColoring(graph);
      expect(checkColoring(graph, colors).faults).toEqual([]);
      expect(count).toBeLessThanOrEqual(degeneracy + 1);
      expect(isClique(graph, clique)).toBe(true);
    }),
  );
});

test.each([127, 128, 129, 130])(
  'orders a clique of %i, whose degrees just fit a byte or not',
  (size) => {
    const result = smallestLastColoring(graphWhere(size, () => true));
    expect(result).toMatchObject({ count: size, optimal: true });
  },
);
