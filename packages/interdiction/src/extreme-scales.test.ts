import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { captureAll, captureMost, checkBridges, checkPlacement, chooseBridges } from './index.js';
import { allPlacements, randomProblem, seeds } from './problems.fixture.js';

const AMOUNTS = [1e-12, 3e-12, 1e-3, 1, 2, 1e9, 3e9];
const PROVED = 1 + 2e-6;
/** Too little for the searches, so the integer program decides. */
const BRIEF = { effort: 1e-9, timeLimitMs: 5000 };

function wideProblem(seed) {
  const random = createRandom(seed, 1);
  const pick = () => AMOUNTS[random.int(AMOUNTS.length)];
  const problem = randomProblem(seed, 'general', {
    costs: AMOUNTS,
    evaders: 4,
    most: 7,
    isAcyclic: true,
  });
  const evaders = problem.evaders.map((evader) => ({ ...evader, weight: pick() }));
  return { problem: { ...problem, evaders }, budget: 2 * pick() };
}

it.each([{}, BRIEF])('places sensors among costs and weights 10^21 apart (%j)', async (options) => {
  for (const seed of seeds(100)) {
    const { problem, budget } = wideProblem(seed);
    const placements = allPlacements(problem);
    const cheapest = Math.min(...placements.filter(({ isFull }) => isFull).map(({ cost }) => cost));
    const full = await captureAll(problem, options);
    expect(checkPlacement(problem, full).faults).toEqual([]);
    expect(full.cost).toBeLessThanOrEqual(cheapest * PROVED);

    const most = Math.max(
      ...placements.filter(({ cost }) => cost <= budget).map(({ captured }) => captured),
    );
    const found = await captureMost(problem, { ...options, budget });
    expect(checkPlacement(problem, found, budget).faults).toEqual([]);
    // A chance of capture is one less a chance of escape, so it is no finer than a float near 1.
    expect(found.upperBound * PROVED).toBeGreaterThanOrEqual(most - 1e-14 * found.totalWeight);
    expect(found.captured * PROVED).toBeGreaterThanOrEqual(most - 1e-6 * found.totalWeight);
  }
});

it.each([{ effort: 0.01 }, BRIEF])(
  'opens bridges among weights 10^21 apart (%j)',
  async (options) => {
    for (const seed of seeds(600)) {
      const random = createRandom(seed);
      const travelers = seeds(14).map(() => ({
        kind: random.int(2) ? 'innocent' : 'evader',
        weight: AMOUNTS[random.int(AMOUNTS.length)],
        bridges: random
          .shuffle(seeds(7))
          .slice(0, 1 + random.int(3))
          .map(String),
      }));
      const errorOf = (mask) =>
        travelers
          .filter(
            ({ kind, bridges }) => bridges.some((id) => (mask >> id) & 1) === (kind === 'evader'),
          )
          .reduce((sum, { weight }) => sum + weight, 0);
      const least = Math.min(...seeds(128).map(errorOf));
      const found = await chooseBridges(travelers, options);
      expect(checkBridges(travelers, found).faults).toEqual([]);
      expect(found.lowerBound).toBeLessThanOrEqual(least * PROVED);
      expect(found.error).toBeLessThanOrEqual(least * PROVED);
    }
  },
);
