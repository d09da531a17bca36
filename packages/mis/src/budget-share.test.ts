import { createBudget } from '@motewise/core';
import { expect, test } from 'vitest';
import { shareOf } from './budget-share.js';

test('a share counts from what is left, and leaves the rest', () => {
  const budget = createBudget({}, 1e7);
  budget.spend(2e6);
  const share = shareOf(budget, 0.25);
  while (share.spend(1000));
  expect(budget.fraction()).toBeCloseTo(0.4, 2);
  expect([share.fraction(), budget.spend(1)]).toEqual([1, true]);
});
