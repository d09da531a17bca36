import { expect, test } from 'vitest';
import { solveSemidefinite } from './index.js';

/** Lovász's number of a cycle. */
function theta(size) {
  const range = [...Array(size).keys()];
  return {
    size,
    maxTrace: 1,
    objective: range.flatMap((i) => range.map((j) => [i, j, 1])),
    rows: [
      { terms: range.map((i) => [i, i, 1]), lower: 1, upper: 1 },
      ...range.map((i) => ({ terms: [[i, (i + 1) % size, 1]], lower: 0, upper: 0 })),
    ],
  };
}

test.each([5, 7, 21])(
  'finds the Lovász number of a cycle of %i, and bounds it at any stage',
  (size) => {
    const exact = (size * Math.cos(Math.PI / size)) / (1 + Math.cos(Math.PI / size));
    const found = solveSemidefinite(theta(size), { tolerance: 1e-7 });
    expect(found.converged).toBe(true);
    expect(found.objective).toBeCloseTo(exact, 4);
    for (const iterationLimit of [0, 3, 30, 5000]) {
      expect(solveSemidefinite(theta(size), { iterationLimit }).bound).toBeGreaterThan(
        exact - 1e-9,
      );
    }
  },
);

test('does not converge on an infeasible program', () => {
  const program = {
    size: 2,
    maxTrace: 1,
    objective: [],
    rows: [{ terms: [[0, 0, 1]], upper: -1 }],
  };
  expect(solveSemidefinite(program).converged).toBe(false);
});

test('names the row at fault', () => {
  const solve = (row) => () => solveSemidefinite({ ...theta(3), rows: [row] });
  expect(solve({ terms: [[0, 3, 1]] })).toThrow(/row 0: .*at most 2; found 3/);
  expect(solve({ terms: [], lower: 1, upper: 0 })).toThrow('row 0: no number lies between 1 and 0');
});
