import { createRandom } from '@motewise/core';
import { expect, test } from 'vitest';
import { bucketRouting, checkRouting, checkStreams, planStreams, routeRequests } from './index.js';
import { scatter } from './sites.fixture.js';

/** The ends of the range that a demand may have, and its middle. */
const DEMANDS = [1e-5, 0.3, 1e4];

function withWideDemands(problem, seed) {
  const random = createRandom(seed, 2);
  const requests = problem.requests.map((request) => ({
    ...request,
    demand: DEMANDS[random.int(3)],
  }));
  return { ...problem, requests };
}

test.each(['max-min', 'total'])('routes demands 10^9 apart for the %s', async (objective) => {
  const key = objective === 'total' ? 'total' : 'minRatio';
  for (let seed = 0; seed < 40; seed++) {
    const problem = { ...withWideDemands(scatter(8, 100, 3, seed), seed), objective };
    const answers = [await routeRequests(problem, { effort: 0.02 }), await bucketRouting(problem)];
    for (const found of answers) {
      expect(checkRouting(problem, found).faults).toEqual([]);
      expect(found[key] > 0, `seed ${seed}`).toBe(found.unroutable.length < 3);
      for (const other of answers)
        expect(found[key]).toBeLessThanOrEqual(other.upperBound * (1 + 1e-6));
    }
  }
});

test('plans streams whose demands are 10^9 apart', async () => {
  for (let seed = 0; seed < 8; seed++) {
    const problem = withWideDemands(scatter(7, 600, 3, seed), seed);
    for (const algorithm of [undefined, 'peeling', 'greedy']) {
      const plan = await planStreams(problem, { algorithm, effort: 0.01 });
      expect(checkStreams(problem, plan).faults).toEqual([]);
      expect(plan.minRatio).toBeLessThanOrEqual(plan.upperBound * (1 + 1e-6));
    }
  }
});
