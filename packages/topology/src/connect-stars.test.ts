import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestStar } from './best-star.js';
import {
  anySeed,
  leastInterference,
  named,
  smallDeployment,
  uniform,
} from './deployments.fixture.js';
import { checkTopology, greedyStars, minimizeInterference, spanningTreeTopology } from './index.js';

test('the best star is the best of all subsets of leaves', () => {
  fc.assert(
    fc.property(anySeed, fc.nat(1), (seed, own) => {
      const random = createRandom(seed);
      const leaves = Array.from({ length: 8 }, (_, arc) => ({
        arc,
        component: random.int(6),
        centerCost: random.int(20),
        cost: random.int(8),
      })).sort((a, b) => a.centerCost - b.centerCost);
      let least = Infinity;
      for (let mask = 1; mask < 256; mask++) {
        const chosen = leaves.filter((_, at) => mask & (1 << at));
        const size = new Set(chosen.map(({ component }) => component)).size + own;
        const cost = chosen.reduce((sum, leaf) => sum + leaf.cost, chosen.at(-1).centerCost);
        if (size >= 2) least = Math.min(least, cost / size);
      }
      expect(bestStar(leaves, own)?.ratio ?? Infinity).toBeCloseTo(least);
    }),
    { numRuns: 500 },
  );
});

test('makes hubs on the exponential chain, where the spanning tree is worst', () => {
  const nodes = named(Array.from({ length: 100 }, (_, at) => [2.5 ** at]));
  expect(greedyStars({ nodes }).totalInterference).toBeLessThan(
    spanningTreeTopology({ nodes }).totalInterference / 3,
  );
});

const isOdd = (ids) => ids.filter((id) => Number(id) < 4).length % 2 === 1;

test.each([
  ['all nodes', {}, 7],
  ['a path', { groups: [['0', '1']] }, 2],
  ['a multicast group', { groups: [['0', '1', '2', '3']] }, 4],
  [
    'two pairs',
    {
      groups: [
        ['0', '1'],
        ['2', '3'],
      ],
    },
    4,
  ],
  ['a T-join', { needsLink: isOdd }, 4],
])('connects %s within the proved ratio', (_, requirement, terminals) => {
  fc.assert(
    fc.property(anySeed, (seed) => {
      const deployment = smallDeployment(seed, 7);
      if (deployment.nodes.length < 4) return;
      const least = leastInterference(deployment, requirement);
      if (least === Infinity)
        return void expect(() => greedyStars(deployment, requirement)).toThrow(
          /cannot be connected/,
        );
      const stars = greedyStars(deployment, requirement);
      const best = minimizeInterference(deployment, { ...requirement, effort: 0.02 });
      for (const each of [stars, best, spanningTreeTopology(deployment, requirement)]) {
        expect(checkTopology(deployment, each, requirement).faults).toEqual([]);
        expect(each.lowerBound).toBeLessThanOrEqual(least);
      }
      expect(stars.totalInterference).toBeLessThanOrEqual(
        (1 + 2 * Math.log(terminals / 2)) * least,
      );
      expect(best.totalInterference).toBeLessThanOrEqual(stars.totalInterference);
    }),
  );
});

test('a multicast leaves most nodes silent, and one path is proved optimal', () => {
  const nodes = uniform(200);
  const found = minimizeInterference({ nodes }, { groups: [['0', '1']] });
  expect(found.optimal).toBe(true);
  expect(Object.values(found.settings).filter((radius) => radius !== null)).toHaveLength(
    found.edges.length + 1,
  );
});

test.each([
  [{ groups: [['0', 'x']] }, 'group 1: unknown node "x"'],
  [{ needsLink: () => true }, 'needsLink: must be false for all nodes together'],
  [{ needsLink: (ids) => ids.join() === '0' }, 'needsLink: is not a 0-1 proper function'],
])('refuses a bad requirement', (requirement, message) => {
  expect(() => greedyStars({ nodes: uniform(3) }, requirement)).toThrow(message);
});
