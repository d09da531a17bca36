import { createRandom } from '@motewise/core';
import { expect, test } from 'vitest';
import { loadSolver } from './index.js';

test.each([false, true])('an aborted signal stops a program (integer: %s)', async (integer) => {
  const random = createRandom();
  const draw = () => Array.from({ length: 14 }, () => 1 + random.float());
  const program = {
    sense: 'maximize',
    variables: draw().map((cost) => ({ cost, upper: 1, integer })),
    rows: draw().map(() => ({ variables: [...Array(14).keys()], coefficients: draw(), upper: 10 })),
  };
  const solver = await loadSolver();
  expect(solver.solve(program, { signal: { aborted: false } }).status).toBe('optimal');
  expect(['feasible', 'unknown']).toContain(
    solver.solve(program, { signal: { aborted: true } }).status,
  );
});
