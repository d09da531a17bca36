import { readNetwork } from '@motewise/formats';
import { graphFromPairs, neighborsOf, type Graph } from '@motewise/graph';
import { neighborGraph } from '@motewise/radio';
import { needDataset } from '@motewise/test-support';
import { anyGraph, randomGraph } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkRelays, createGraph, greedyRelays, selectRelays } from './index.js';

function fewestRelays(graph: Graph, node: number): number {
  const reach = [...neighborsOf(graph, node)].map((near) => new Set(neighborsOf(graph, near)));
  const far = [...graph.ids.keys()].filter(
    (other) =>
      other !== node &&
      !neighborsOf(graph, node).includes(other) &&
      reach.some((set) => set.has(other)),
  );
  const suffices = (left: number[], count: number): boolean =>
    left.length === 0 ||
    (count > 0 &&
      reach.some(
        (set) =>
          set.has(left[0]) &&
          suffices(
            left.filter((other) => !set.has(other)),
            count - 1,
          ),
      ));
  let count = 0;
  while (!suffices(far, count)) count++;
  return count;
}

test('gives every node the fewest relays, and true bounds when cut short', () => {
  fc.assert(
    fc.property(anyGraph(50), fc.constantFrom(0, 1e-5, 1e-4), (graph, effort) => {
      const fewest = graph.ids.map((_, node) => fewestRelays(graph, node));
      const total = fewest.reduce((sum, count) => sum + count, 0);
      const [exact, hurried, greedy] = [
        selectRelays(graph),
        selectRelays(graph, { effort }),
        greedyRelays(graph),
      ];
      expect(graph.ids.map((id) => exact.relays[id].length)).toEqual(fewest);
      expect(exact).toMatchObject({ total, lowerBound: total, optimal: true });
      for (const { relays, lowerBound } of [exact, hurried, greedy]) {
        expect(checkRelays(graph, relays).faults).toEqual([]);
        expect(lowerBound).toBeLessThanOrEqual(total);
      }
      expect(hurried.total).toBeLessThanOrEqual(greedy.total);
    }),
  );
});

test('is exact where the search must branch deeply', () => {
  const graph = randomGraph(100, 0.3, 1);
  const { relays, optimal } = selectRelays(graph);
  expect(optimal).toBe(true);
  for (let node = 0; node < 10; node++) expect(relays[node].length).toBe(fewestRelays(graph, node));
});

test('needs two relays on the family that lures the greedy rule into a logarithmic number', () => {
  const columns = [1, 2, 3, 4, 5].map((power) => `column ${power}`);
  const edges = [...columns, 'row 0', 'row 1'].map((id): [string, string] => ['source', id]);
  columns.forEach((column, at) => {
    for (let far = 0; far < 2 << at; far++) {
      edges.push([column, `${at}.${far}`], [`row ${far % 2}`, `${at}.${far}`]);
    }
  });
  const graph = createGraph([...new Set(edges.flat())], edges);
  expect(greedyRelays(graph).relays.source).toEqual(columns);
  expect(selectRelays(graph).relays.source).toEqual(['row 0', 'row 1']);
});

test('lists every node, whatever its id', () => {
  const graph = createGraph(
    ['__proto__', 'constructor', 'c'],
    [
      ['__proto__', 'constructor'],
      ['constructor', 'c'],
    ],
  );
  expect(JSON.stringify(selectRelays(graph).relays)).toBe(
    '{"__proto__":["constructor"],"constructor":[],"c":["constructor"]}',
  );
});

test('refuses a graph with too many two-hop paths at once', () => {
  const ids = Array.from({ length: 100_002 }, (_, node) => String(node));
  const star = graphFromPairs(
    ids,
    ids.flatMap((_, node) => [0, node]),
  );
  expect(() => selectRelays(star)).toThrow(
    /graph: has \d+ paths of two hops; the limit is 10000000000/,
  );
});

test('is exact on the measured links of Mercator Grenoble', async (context) => {
  const graph = neighborGraph(
    await readNetwork([needDataset(context, 'mercator/grenoble-links.csv.gz')]),
  );
  const { relays, optimal } = selectRelays(graph);
  expect(checkRelays(graph, relays).faults).toEqual([]);
  expect(optimal).toBe(true);
});
