import { loadSolver } from '@motewise/solver';
import { expect, it } from 'vitest';
import { captureAll, checkPlacement } from '../index.js';
import { toModel } from '../model/model.js';
import { allPlacements, randomProblem, seeds } from '../problems.fixture.js';
import { distanceProgram } from './cover-program.js';
import { listRoutes } from './routes.js';

const cheapestOf = (problem) =>
  Math.min(
    ...allPlacements(problem)
      .filter(({ isFull }) => isFull)
      .map(({ cost }) => cost),
  );
const costs = [0, 1, 1, 1.5, 2, 3, 5, null];

it.each([
  ['path', 'line', { costs }],
  ['cycle', 'line', { costs }],
  ['tree', 'tree', { evaders: 4 }],
  ['general', 'min-cut', { costs, evaders: 1 }],
  ['general', undefined, { costs, evaders: 4 }],
  ['tree', undefined, { costs, most: 4, sensorsOn: 'edges' }],
])(
  'agrees with brute force on a %s graph (%s, %j)',
  async (shape, algorithm, { sensorsOn, ...options }) => {
    for (const seed of seeds(60)) {
      const problem = { ...randomProblem(seed, shape, { most: 7, ...options }), sensorsOn };
      const cheapest = cheapestOf(problem);
      const found = captureAll(problem, { algorithm });
      if (cheapest === Infinity) {
        await expect(found).rejects.toThrow('cannot always be captured');
      } else {
        expect(await found).toMatchObject({ cost: cheapest, optimal: true });
        expect(checkPlacement(problem, await found).faults).toEqual([]);
      }
    }
  },
);

it.each([
  ['tree', 'tree', 'edges', () => 2],
  [
    'general',
    'hitting-set',
    'nodes',
    (problem) => 1 + Math.log(listRoutes(toModel(problem)).length),
  ],
])(
  'keeps the ratio and the bound on a %s graph (%s on %s)',
  async (shape, algorithm, sensorsOn, ratioOf) => {
    const solver = await loadSolver();
    for (const seed of seeds(60)) {
      const problem = {
        ...randomProblem(seed, shape, { costs: [1, 2, 3, 7], evaders: 10, most: 16 }),
        sensorsOn,
      };
      const { objective } = solver.solve(distanceProgram(toModel(problem), 100));
      const found = await captureAll(problem, { algorithm });
      expect(checkPlacement(problem, found).faults).toEqual([]);
      expect(found.lowerBound).toBeLessThanOrEqual(objective + 1e-6);
      expect(found.cost).toBeLessThanOrEqual(ratioOf(problem) * found.lowerBound);
      expect((await captureAll(problem)).cost).toBeCloseTo(objective, 6);
    }
  },
);

it("needs three sensors for the paper's Figure 2", async () => {
  const routes = [
    [3, 4, 5, 6],
    [8, 7, 6],
    [3, 4, 5, 6, 7, 8, 9],
    [11, 10, 9],
  ];
  const evaders = routes.map((route) => ({ route: route.map(String) }));
  expect(await captureAll({ evaders }, { algorithm: 'line' })).toMatchObject({
    cost: 3,
    optimal: true,
  });
});

it('says why a named method does not apply, and faults an open route', async () => {
  const problem = { evaders: ['abt', 'cbt', 'at'].map((route) => ({ route: [...route] })) };
  await expect(captureAll(problem, { algorithm: 'line' })).rejects.toThrow('keep to paths');
  await expect(captureAll(problem, { algorithm: 'tree' })).rejects.toThrow('keep to a tree');
  await expect(captureAll(problem, { algorithm: 'min-cut' })).rejects.toThrow('exactly one evader');
  expect(checkPlacement(problem, { nodes: ['b'], edges: [], cost: 1 }).faults).toEqual([
    'evader 3 has a route without a sensor',
  ]);
  expect(await captureAll({ evaders: [] })).toMatchObject({ cost: 0, optimal: true });
});
