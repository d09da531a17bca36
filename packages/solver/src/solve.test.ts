import { createRandom, InputError } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSolver, MAX_PROGRAM_SIZE } from './index.js';

const solver = await loadSolver();
const dot = (left, right) => left.reduce((sum, value, index) => sum + value * right[index], 0);

/** A knapsack with many capacities, each half of what all the items need. */
function knapsack(items, capacities, seed) {
  const random = createRandom(seed);
  const all = Array.from({ length: items }, (_, item) => item);
  const rows = Array.from({ length: capacities }, () => {
    const coefficients = all.map(() => 1 + random.int(100));
    return { variables: all, coefficients, upper: coefficients.reduce((a, b) => a + b) / 2 };
  });
  const variables = all.map(() => ({ cost: 50 + random.int(50), upper: 1, integer: true }));
  return { sense: 'maximize', variables, rows };
}

test('loads once', async () => {
  expect(await loadSolver()).toBe(solver);
});

test.each(['simplex', 'interior-point'])('%s gives values and duals', (method) => {
  const rows = [
    { variables: [0], upper: 4 },
    { variables: [1, 1], upper: 12 },
    { variables: [0, 1], coefficients: [3, 2], upper: 18 },
  ];
  for (const sign of [1, -1]) {
    const variables = [{ cost: 3 * sign }, { cost: 5 * sign }];
    const sense = sign > 0 ? 'maximize' : 'minimize';
    const { status, values, objective, bound, duals } = solver.solve(
      { sense, variables, rows },
      { method },
    );
    expect(status).toBe('optimal');
    expect([...values, objective, bound, ...duals]).toEqual(
      [2, 6, 36 * sign, 36 * sign, 0, 1.5 * sign, sign].map((value) => expect.closeTo(value, 7)),
    );
  }
});

test('agrees with brute force on small integer programs', () => {
  const matchesBruteForce = (items, capacities, seed) => {
    const program = knapsack(items, capacities, seed);
    const costs = program.variables.map(({ cost }) => cost);
    let best = 0;
    for (let mask = 0; mask < 2 ** items; mask++) {
      const taken = costs.map((_, item) => (mask >> item) & 1);
      const fits = program.rows.every((row) => dot(row.coefficients, taken) <= row.upper);
      if (fits) best = Math.max(best, dot(costs, taken));
    }
    const solution = solver.solve(program);
    expect(solution).toMatchObject({ status: 'optimal', objective: best });
    expect(solution.bound).toBeCloseTo(best, 4);
    expect(solution.duals).toBeUndefined();
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 9 }), fc.nat(3), fc.nat(), matchesBruteForce), {
    numRuns: 40,
  });
});

test.each([{ nodeLimit: 1 }, { iterationLimit: 100 }])(
  '%j gives the same solution and a bound each time',
  (limit) => {
    const program = knapsack(40, 8, 1);
    const solution = solver.solve(program, limit);
    expect(solution.status).toBe('feasible');
    expect(solution.bound).toBeGreaterThan(solution.objective);
    expect(solution.bound).toBeLessThan(1.1 * solution.objective);
    expect(solver.solve(program, limit)).toEqual(solution);
  },
);

test('without time it returns a feasible start, and claims no bound', () => {
  const program = knapsack(40, 8, 1);
  const start = program.variables.map((_, item) => Number(item < 3));
  const kept = solver.solve(program, { timeLimitMs: 0, start });
  expect(kept).toMatchObject({
    status: 'feasible',
    values: Float64Array.from(start),
    bound: Infinity,
  });
  expect(solver.solve(program, { timeLimitMs: 0, start: start.fill(1) })).toEqual({
    status: 'unknown',
    bound: Infinity,
  });
});

test('an iteration limit stops a linear program short of a proof', () => {
  const program = knapsack(40, 8, 1);
  program.variables.forEach((variable) => (variable.integer = false));
  const solution = solver.solve(program, { iterationLimit: 1 });
  expect(['unknown', 'feasible']).toContain(solution.status);
  expect(solution.bound).toBe(Infinity);
});

test.each([false, true])('tells infeasible from unbounded (integer: %s)', (integer) => {
  const statusOf = (variables, rows) => solver.solve({ sense: 'maximize', variables, rows }).status;
  const free = { cost: 1, integer };
  expect(statusOf([free, free], [{ variables: [0, 1], lower: 1 }])).toBe('unbounded');
  expect(statusOf([free, {}], [{ variables: [1], upper: -1 }])).toBe('infeasible');
  expect(statusOf([{ lower: 2, upper: 1, integer }], [])).toBe('infeasible');
  expect(statusOf([free], [{ variables: [0], lower: 2, upper: 1 }])).toBe('infeasible');
  expect(statusOf([], [{ variables: [], lower: 1 }])).toBe('infeasible');
  expect(statusOf([], [{ variables: [], upper: 1 }])).toBe('optimal');
});

test.each([
  [{ variables: [{ cost: NaN }] }, {}, 'variable 0: cost must be a number'],
  [{ variables: [{ lower: Infinity }] }, {}, 'variable 0: lower must be a number'],
  [{ rows: [{ variables: [1] }] }, {}, 'row 0: there is no variable 1'],
  [{ rows: [{ variables: [0], coefficients: [] }] }, {}, 'row 0: has 1 variables but 0'],
  [{ rows: [{ variables: [0], coefficients: [1e20] }] }, {}, 'row 0: a coefficient must be'],
  [{ rows: [{ variables: { length: MAX_PROGRAM_SIZE } }] }, {}, 'the limit is 5000000'],
  [{ sense: 'max' }, {}, 'sense: must be'],
  [{}, { start: [] }, 'start: has 0 values for 1 variables'],
  [{}, { nodeLimit: -1 }, 'nodeLimit: must be'],
  [{}, { method: 'guess' }, 'method: must be'],
])('refuses bad input %#', (change, options, message) => {
  const attempt = () =>
    solver.solve({ sense: 'minimize', variables: [{}], rows: [], ...change }, options);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
