import { createBudget, createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { toModel } from '../model/model.js';
import { totalCost } from '../model/placement.js';
import { allPlacements, randomProblem, seeds } from '../problems.fixture.js';
import { improveByWeighting } from './weighting-search.js';

it('goes from a sensor on every node to the optimum', () => {
  for (const seed of seeds(60)) {
    const problem = randomProblem(seed, 'general', { costs: [0, 1, 1, 2, 3], evaders: 4, most: 7 });
    const model = toModel(problem);
    const { sites } = improveByWeighting(
      model,
      [...model.costs.keys()],
      createRandom(),
      createBudget({}, 1e6),
    );
    const full = allPlacements(problem).filter(({ isFull }) => isFull);
    expect(totalCost(model.costs, sites)).toBe(Math.min(...full.map(({ cost }) => cost)));
  }
});
