import type { Budget } from '@motewise/core';

/** Asking a budget how much is spent may read the clock. */
const STEPS_PER_CHECK = 20_000;

/** The given share of what is left of `budget`, whether that counts steps or time. */
export function shareOf(budget: Budget, share: number): Budget {
  const start = budget.fraction();
  const length = share * (1 - start);
  const fraction = (): number =>
    length > 0 ? Math.min(1, (budget.fraction() - start) / length) : 1;
  let unchecked = 0;
  let open = true;
  return {
    spend(steps, stage) {
      open = budget.spend(steps, stage) && open;
      if ((unchecked += steps) < STEPS_PER_CHECK) return open;
      unchecked = 0;
      return (open &&= fraction() < 1);
    },
    fraction,
  };
}
