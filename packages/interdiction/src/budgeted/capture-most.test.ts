import { createRandom } from '@motewise/core';
import { loadSolver } from '@motewise/solver';
import { expect, it } from 'vitest';
import { captureMost, checkPlacement } from '../index.js';
import { toModel } from '../model/model.js';
import { allPlacements, randomProblem, seeds } from '../problems.fixture.js';
import { escapeProgram } from './escape-program.js';

const bestOf = (problem, budget) =>
  Math.max(
    ...allPlacements(problem)
      .filter(({ cost }) => cost <= budget)
      .map(({ captured }) => captured),
  );
const costs = [0, 1, 1, 1.5, 2, 3, null];

it.each([
  ['path', 'line', {}],
  ['cycle', 'line', {}],
  ['general', undefined, {}],
  ['general', undefined, { isAcyclic: true }],
  ['tree', undefined, { most: 4, sensorsOn: 'edges' }],
])(
  'agrees with brute force on a %s graph (%s, %j)',
  async (shape, algorithm, { sensorsOn, ...options }) => {
    for (const seed of seeds(60)) {
      const problem = {
        ...randomProblem(seed, shape, { costs, evaders: 4, most: 7, ...options }),
        sensorsOn,
      };
      const budget = seed % 5;
      const found = await captureMost(problem, { budget, algorithm });
      expect(found.captured).toBeCloseTo(bestOf(problem, budget), 8);
      expect([found.optimal, checkPlacement(problem, found, budget).faults]).toEqual([true, []]);
    }
  },
);

it.each([
  [[1], 1 - 1 / Math.E],
  [costs, (1 - 1 / Math.E) / 2],
])('keeps the greedy ratio and bound with costs %j', async (some, ratio) => {
  for (const seed of seeds(40)) {
    const problem = randomProblem(seed, 'general', { costs: some, evaders: 5, most: 7 });
    const best = bestOf(problem, 2);
    const { captured, upperBound } = await captureMost(problem, { budget: 2, algorithm: 'greedy' });
    expect(captured).toBeGreaterThanOrEqual(ratio * best - 1e-9);
    expect(upperBound).toBeGreaterThanOrEqual(best - 1e-9);
  }
});

it('has an integer program with the same optimum', async () => {
  const solver = await loadSolver();
  for (const seed of seeds(20)) {
    const problem = randomProblem(seed, 'general', { costs, most: 6 });
    const total = problem.evaders.reduce((sum, { weight }) => sum + weight, 0);
    expect(total - solver.solve(escapeProgram(toModel(problem), 2)).objective).toBeCloseTo(
      bestOf(problem, 2),
      5,
    );
  }
});

it('proves an answer that is too large to enumerate, and beats the greedy one', async () => {
  const random = createRandom();
  const evaders = seeds(70).map(() => ({
    route: [...random.shuffle(seeds(60)).slice(0, 3).map(String), 't'],
  }));
  const found = await captureMost({ evaders }, { budget: 13, effort: 0.02 });
  expect(found.optimal).toBe(true);
  expect(found.captured).toBeGreaterThan(
    (await captureMost({ evaders }, { budget: 13, algorithm: 'greedy' })).captured,
  );
});

it('never overspends, as the printed Algorithm 1 would, and lets decimals add up', async () => {
  const evaders = [{ route: ['a', 'b'] }, { route: ['c', 'b'] }];
  for (const algorithm of ['line', 'greedy']) {
    expect(
      (await captureMost({ evaders, costs: { a: 5, c: 5 } }, { budget: 4, algorithm })).nodes,
    ).toEqual([]);
    expect(
      (await captureMost({ evaders, costs: { a: 0.1, c: 0.2 } }, { budget: 0.3, algorithm }))
        .captured,
    ).toBe(2);
  }
  expect(await captureMost({ evaders: [] }, { budget: 1 })).toMatchObject({
    nodes: [],
    optimal: true,
  });
});

it('faults a false claim', () => {
  const claim = { nodes: ['a', 'b'], edges: [], cost: 1, captured: 0.5 };
  expect(checkPlacement({ evaders: [{ route: ['a', 'b'] }] }, claim, 1).faults).toEqual([
    'the cost is 2, not 1',
    'the cost of 2 is over the budget of 1',
    expect.stringContaining('not 0.5'),
  ]);
});
