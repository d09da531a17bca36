import { createBudget, createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { totalCost } from './arcs.js';
import { shortestForest } from './constructions.js';
import {
  anySeed,
  leastInterference,
  named,
  smallDeployment,
  uniform,
} from './deployments.fixture.js';
import { checkTopology, lineTopology, sweepTopology } from './index.js';
import { toInstance } from './instance.js';
import { priceBound } from './price-bound.js';
import { sweep, sweepOrder } from './sweep.js';

test('agrees with brute force, both unpruned and pruned by prices', () => {
  fc.assert(
    fc.property(anySeed, (seed) => {
      const deployment = smallDeployment(seed, 7);
      const least = leastInterference(deployment);
      if (least === Infinity || deployment.nodes.length < 2) return;
      const instance = toInstance(deployment);
      const { arcs } = instance;
      const order = sweepOrder(deployment.nodes);
      const priced = priceBound(arcs, shortestForest(instance), createBudget({}, 1e5));
      expect(priced.bound).toBeLessThanOrEqual(least + 1e-6);
      for (const prices of [{ bound: 0, excess: () => 0 }, priced]) {
        const beat = (total: number) => sweep(arcs, order, total, prices, createBudget({}, 1e9));
        expect(totalCost(arcs, beat(least + 3))).toBe(least);
        expect(beat(least)).toBeNull();
      }
    }),
    { numRuns: 150 },
  );
});

test('agrees with the line algorithm on 50 nodes', () => {
  const nodes = uniform(50, 3).map((node) => ({ ...node, y: 0 }));
  expect(sweepTopology({ nodes }).totalInterference).toBe(
    lineTopology({ nodes }).totalInterference,
  );
});

test('solves 60 nodes on three lines', () => {
  const random = createRandom(2);
  const nodes = named(Array.from({ length: 60 }, (_, at) => [20 * random.float(), at % 3]));
  const found = sweepTopology({ nodes });
  expect(found.optimal).toBe(true);
  expect(checkTopology({ nodes }, found).faults).toEqual([]);
});
