import { readDimacs } from '@motewise/formats';
import { needDataset } from '@motewise/test-support';
import { anyGraph, graphWhere, randomGraph } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chromaticNumber, cliqueNumber, isClique } from './brute-force.fixture.js';
import {
  checkColoring,
  colorGraph,
  createGraph,
  dsaturColoring,
  InputError,
  smallestLastColoring,
} from './index.js';

test('finds and proves the chromatic number of small graphs', () => {
  fc.assert(
    fc.property(anyGraph(16), (graph) => {
      const { colors, ...proof } = colorGraph(graph);
      const count = chromaticNumber(graph);
      expect(checkColoring(graph, colors).faults).toEqual([]);
      expect(new Set(Object.values(colors)).size).toBe(count);
      expect(proof).toMatchObject({ count, lowerBound: count, optimal: true });
    }),
    { numRuns: 400 },
  );
});

test.each([0.2, 0.4, 0.6])('reports a largest clique at density %d', (density) => {
  const graph = randomGraph(80, density, 1);
  const { clique } = colorGraph(graph, { effort: 0.005 });
  expect(isClique(graph, clique)).toBe(true);
  expect(clique.length).toBe(cliqueNumber(graph));
});

test('is valid and no worse than either construction, however small the effort', () => {
  fc.assert(
    fc.property(anyGraph(60), fc.constantFrom(0, 1e-5, 1e-3), (graph, effort) => {
      const { colors, count, clique } = colorGraph(graph, { effort });
      expect(checkColoring(graph, colors).faults).toEqual([]);
      expect(isClique(graph, clique)).toBe(true);
      expect(count).toBeLessThanOrEqual(dsaturColoring(graph).count);
      expect(count).toBeLessThanOrEqual(smallestLastColoring(graph).count);
    }),
  );
});

test('proves that an odd cycle needs more colors than its clique', () => {
  const result = colorGraph(graphWhere(101, (a, b) => b - a === 1 || b - a === 100));
  expect([result.count, result.lowerBound, result.clique.length]).toEqual([3, 3, 2]);
});

test('a seed fixes the answer, and progress is reported', () => {
  const graph = randomGraph(100, 0.5, 1);
  const fractions: number[] = [];
  const options = { seed: 7, effort: 0.01 };
  const result = colorGraph(graph, { ...options, onProgress: (at) => fractions.push(at.fraction) });
  expect(result).toEqual(colorGraph(graph, options));
  expect(result.optimal).toBe(false);
  expect(fractions.at(-1)).toBeGreaterThan(0.98);
});

test('the result is plain data for any ids', () => {
  const graph = createGraph(['__proto__', 'constructor'], [['__proto__', 'constructor']]);
  const result = colorGraph(graph);
  expect(Object.values(result.colors)).toEqual([...result.colorByIndex]);
  for (const copy of [JSON.parse(JSON.stringify(result)), structuredClone(result)]) {
    expect(Object.keys(copy)).toEqual(['colors', 'count', 'lowerBound', 'optimal', 'clique']);
    expect(checkColoring(graph, copy.colors).faults).toEqual([]);
  }
});

test.each([{ effort: -1 }, { seed: 0.5 }, { timeLimitMs: NaN }])('refuses %o', (options) => {
  expect(() => colorGraph(createGraph([], []), options)).toThrow(InputError);
});

test.for([
  ['le450_15b', 15],
  ['le450_5a', 5],
  ['DSJC125.1', 5],
  ['r125.5', 36],
] as const)('colors %s optimally', async ([name, count], context) => {
  const { graph } = await readDimacs(needDataset(context, `dimacs/${name}.col`));
  const result = colorGraph(graph);
  expect(checkColoring(graph, result.colors).faults).toEqual([]);
  expect(result).toMatchObject({ count, optimal: true });
});
