import { createBudget, createRandom } from '@motewise/core';
import { connectedComponents } from '@motewise/graph';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockSearch } from './block-search.js';
import { anyWeightedGraph, bestWeight } from './brute-force.fixture.js';
import { checkIndependentSet } from './check-independent-set.js';
import { cliqueBound } from './clique-bound.js';
import { CliquePool } from './clique-pool.js';
import { weightOf } from './weights.js';

test('blocks of any size give a set below the optimum and a bound above it; one block meets it', () => {
  fc.assert(
    fc.property(
      anyWeightedGraph(26),
      fc.integer({ min: 1, max: 26 }),
      ({ graph, weights }, size) => {
        fc.pre(connectedComponents(graph).length === 1 && weights.every((weight) => weight > 0));
        const budget = createBudget({}, 1e9);
        const optimum = bestWeight(graph, weights);
        const pool = new CliquePool(graph);
        expect(pool.coverAll(weights)).toBeGreaterThan(optimum - 1e-9);
        const { bound, prices } = cliqueBound(pool, weights, 20, budget);
        expect(bound).toBeGreaterThan(optimum - 1e-9);

        const blocks = new BlockSearch(graph, weights, size, createRandom(), budget);
        const chosen = new Uint8Array(weights.length);
        expect(blocks.improve(chosen)).toBe(true);
        expect(
          checkIndependentSet(
            graph,
            graph.ids.filter((_, node) => chosen[node]),
          ).faults,
        ).toEqual([]);
        expect(blocks.bound(pool, prices, weightOf(chosen, weights))).toBeGreaterThan(
          optimum - 1e-9,
        );
        if (size >= weights.length) expect(weightOf(chosen, weights)).toBeCloseTo(optimum, 9);
      },
    ),
    { numRuns: 400 },
  );
});
