import { neighborsOf, type Graph } from '@motewise/graph';
import { anyGraph, graphWhere } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isClique } from './brute-force.fixture.js';
import { dsaturColoring } from './index.js';

function plainDsatur(graph: Graph): number[] {
  const colors = graph.ids.map(() => -1);
  while (colors.includes(-1)) {
    const waiting = [...colors.keys()]
      .filter((node) => colors[node] < 0)
      .map((node) => {
        const around = [...neighborsOf(graph, node)].map((other) => colors[other]);
        const seen = new Set(around.filter((color) => color >= 0));
        return { node, seen, uncolored: around.filter((color) => color < 0).length };
      });
    const [{ node, seen }] = waiting.sort(
      (a, b) => b.seen.size - a.seen.size || b.uncolored - a.uncolored,
    );
    colors[node] = colors.findIndex((_, color) => !seen.has(color));
  }
  return colors;
}

test('colors as the rule does when followed literally', () => {
  fc.assert(
    fc.property(anyGraph(70), (graph) => {
      const { colorByIndex, clique } = dsaturColoring(graph);
      expect([...colorByIndex]).toEqual(plainDsatur(graph));
      expect(isClique(graph, clique)).toBe(true);
    }),
  );
});

test('takes two colors for the crown graph, where first fit takes one for each pair', () => {
  const crown = graphWhere(40, (a, b) => a % 2 !== b % 2 && a >> 1 !== b >> 1);
  expect(dsaturColoring(crown)).toMatchObject({ count: 2, optimal: true });
});
