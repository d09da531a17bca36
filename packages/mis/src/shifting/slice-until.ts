import type { Budget } from '@motewise/core';

/** Asking a budget for its share may read the clock. */
const STEPS_PER_CHECK = 20_000;

/** `budget`, until the share `end` of it is spent. */
export function sliceUntil(budget: Budget, end: number): Budget {
  let unchecked = STEPS_PER_CHECK;
  let open = true;
  return {
    spend(steps) {
      open = budget.spend(steps, 'squares') && open;
      if ((unchecked += steps) < STEPS_PER_CHECK) return open;
      unchecked = 0;
      return (open &&= budget.fraction() < end);
    },
    fraction: () => Math.min(1, budget.fraction() / end),
  };
}
