import { hopCounts, neighborsOf } from '@motewise/graph';
import { generateSite, neighborGraph } from '@motewise/radio';
import { graphWhere, randomGraph } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkNeighborcast, createGraph, neighborcast, splitReceivers } from '../index.js';
import { solveProgram } from './cast-program.js';
import { breadthFirstTree, toTask, treeCost } from './task.js';

/** Tries every choice of parents. */
function leastCost(graph, cost): number {
  const parents = graph.ids.map(() => 0);
  const total = graph.ids.map((_, count) => splitReceivers(count, cost).cost);
  const children = graph.ids.map(() => 0);
  const leadsToRoot = (node, left = parents.length) =>
    node === 0 || (left > 0 && leadsToRoot(parents[node], left - 1));
  function choose(node: number): number {
    if (node === parents.length) {
      return parents.every((_, each) => leadsToRoot(each))
        ? children.reduce((sum, count) => sum + total[count], 0)
        : Infinity;
    }
    let best = Infinity;
    for (parents[node] of neighborsOf(graph, node)) {
      children[parents[node]]++;
      best = Math.min(best, choose(node + 1));
      children[parents[node]]--;
    }
    return best;
  }
  return choose(1);
}

const stepped = (size) => 2 + Math.ceil(size / 2) ** 2 / 3;
const COSTS = [0, 0.5, 1, 1.3, 2].map((exponent) => ({ scale: 1, exponent }));

test('the default and the integer program agree with brute force; the others keep their ratios', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.nat(1e6)),
      fc.constantFrom(...COSTS, { scale: 0.1, exponent: 1.6 }, stepped),
      async (seed, cost) => {
        const graph = randomGraph(5 + (seed % 4), 0.5, seed);
        fc.pre(hopCounts(graph, 0).every((hops) => hops >= 0));
        const request = { root: '0', cost };
        const least = leastCost(graph, cost);
        const costs = {};
        for (const algorithm of [
          'default',
          'integer-program',
          'greedy',
          'dominating-set',
          'spanning-tree',
        ] as const) {
          const found = await neighborcast(graph, { ...request, algorithm, effort: 0.2 });
          expect(checkNeighborcast(graph, request, found).faults).toEqual([]);
          expect(found.lowerBound).toBeLessThanOrEqual(least + 1e-6);
          costs[algorithm] = found.cost;
        }
        const task = toTask(graph, request);
        const unaided = await solveProgram(task, breadthFirstTree(task), {});
        for (const exact of [
          costs['default'],
          costs['integer-program'],
          treeCost(task, unaided.parents),
        ])
          expect(exact).toBeCloseTo(least, 6);
        if (typeof cost === 'function' || cost.exponent < 1) return;
        // Theorem 1, corrected for a scale other than 1.
        const ratios = [1, 2, 3, 4, 5, 6, 7].map(
          (size) => ((1 + cost.scale) * size) / (1 + cost.scale * size ** cost.exponent),
        );
        expect(costs['spanning-tree']).toBeLessThanOrEqual(Math.max(...ratios) * least + 1e-9);
      },
    ),
    { numRuns: 30 },
  );
});

test('is exact at once on a large clique and a large tree', async () => {
  const cost = { scale: 0.01, exponent: 2 };
  const clique = await neighborcast(
    graphWhere(301, () => true),
    { root: '7', cost },
  );
  expect(clique).toMatchObject({ cost: expect.closeTo(60), optimal: true });
  expect(clique.casts).toHaveLength(30);
  const tree = graphWhere(511, (a, b) => a === (b - 1) >> 1);
  expect(await neighborcast(tree, { root: '0', cost })).toMatchObject({
    cost: expect.closeTo(255 * 1.04),
    optimal: true,
  });
});

test('the greedy rule looks two hops ahead', async () => {
  // The rich node is behind a poor one; one hop at a time, the many small senders would win.
  const leaves = Array.from({ length: 20 }, (_, at) => `leaf ${at}`);
  const edges = [
    ['root', 'poor'],
    ['poor', 'rich'],
    ...leaves.flatMap((leaf, at) => [
      ['rich', leaf],
      ['root', `small ${at >> 1}`],
      [`small ${at >> 1}`, leaf],
    ]),
  ];
  const graph = createGraph([...new Set(edges.flat())], edges);
  const { casts } = await neighborcast(graph, {
    root: 'root',
    cost: COSTS[0],
    algorithm: 'greedy',
  });
  expect(casts).toHaveLength(3);
});

test.each(COSTS.slice(0, 4))('beats every construction on a site at %j', async (cost) => {
  const graph = neighborGraph(generateSite({ nodes: 150 }));
  const best = await neighborcast(graph, { root: '0', cost, effort: 0.2 });
  expect(checkNeighborcast(graph, { root: '0', cost }, best).faults).toEqual([]);
  for (const algorithm of ['greedy', 'dominating-set', 'spanning-tree'] as const) {
    const other = await neighborcast(graph, { root: '0', cost, algorithm });
    expect(checkNeighborcast(graph, { root: '0', cost }, other).faults).toEqual([]);
    expect(best.cost).toBeLessThan(other.cost);
  }
});

test('names the nodes that the root cannot reach, and what is wrong with a broadcast', async () => {
  const graph = createGraph(['a', 'b', 'c'], [['a', 'b']]);
  const request = { root: 'a', cost: COSTS[0] };
  await expect(neighborcast(graph, request)).rejects.toThrow('root "a": cannot reach "c"');
  expect(
    checkNeighborcast(graph, request, { casts: [{ from: 'b', to: ['c'] }], cost: 1 }).faults,
  ).toEqual([
    'node "b" sends before it has the message',
    'node "c" is not a neighbor of "b"',
    'node "b" never gets the message',
    'node "c" never gets the message',
    'the cost is 2, not 1',
  ]);
});

test.each([
  ['tiny', (size) => 1e-12 * stepped(size)],
  ['huge', (size) => 1e12 * stepped(size)],
  ['tiny and huge', (size) => (size === 2 ? 1e-9 : size === 1 ? 3e-9 : 1e12)],
  ['steep', { scale: 1e15, exponent: 30 }],
  ['flat', { scale: 1e-12, exponent: 2 }],
])('the search and the integer program find the optimum of %s costs', async (_, cost) => {
  for (let seed = 0; seed < 12; seed++) {
    const graph = randomGraph(7, 0.5, seed);
    if (hopCounts(graph, 0).some((hops) => hops < 0)) continue;
    const request = { root: '0', cost };
    const least = leastCost(graph, cost);
    for (const options of [{ effort: 0.2 }, { algorithm: 'integer-program', effort: 0.001 }]) {
      const found = await neighborcast(graph, { ...request, ...options });
      expect(checkNeighborcast(graph, request, found).faults).toEqual([]);
      expect(found.lowerBound / least).toBeLessThan(1 + 1e-6);
      if (!options.algorithm) expect(found.cost / least).toBeCloseTo(1, 6);
    }
  }
});
