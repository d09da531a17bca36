import type { Budget, SearchOptions } from '@motewise/core';
import { loadSolver, searchLimits, type LinearProgram, type Solution } from '@motewise/solver';

const DEFAULT_NODE_LIMIT = 200;
/** In coefficients. No node limit shortens the work at the root, so a larger program needs a time limit. */
const DEFAULT_SIZE_LIMIT = 60_000;
const TIMED_SIZE_LIMIT = 1_500_000;

/** A bound within this share of the answer proves it optimal; HiGHS is no more exact. */
export const PROOF_TOLERANCE = 1e-6;

/** Whether a program with this many coefficients is worth building. */
export function isAffordable(size: number, { effort = 1, timeLimitMs }: SearchOptions): boolean {
  return (
    size <=
    (timeLimitMs === undefined
      ? Math.min(TIMED_SIZE_LIMIT, DEFAULT_SIZE_LIMIT * effort)
      : TIMED_SIZE_LIMIT)
  );
}

/** Solves within what is left of `budget`, scaled so that `typical`, an objective, is well above the tolerances. */
export async function solveProgram(
  program: LinearProgram,
  typical: number,
  options: SearchOptions,
  budget: Budget,
): Promise<Pick<Solution, 'values' | 'bound'>> {
  const solver = await loadSolver();
  const limits = searchLimits(options, { nodeLimit: DEFAULT_NODE_LIMIT }, 1 - budget.fraction());
  const scale = 100 / typical;
  const variables = program.variables.map((variable) => ({
    ...variable,
    // What costs more than a known answer is in no better one, however much more that is.
    cost: Math.min(variable.cost ?? 0, 2 * typical) * scale,
  }));
  options.onProgress?.({ stage: 'integer program', fraction: budget.fraction() });
  const { status, values, bound } = solver.solve({ ...program, variables }, limits);
  // These programs all have a solution, so any other verdict is numerical trouble and proves nothing.
  return { values, bound: status === 'infeasible' ? -Infinity : bound / scale };
}

/** A lower bound on a sum of `amounts`, rounded up if they are whole, and set to `value` if it proves that. */
export function settleBound(
  bound: number,
  value: number,
  amounts: readonly number[],
): { lowerBound: number; optimal: boolean } {
  const isWhole = amounts.every((amount) => amount === Math.floor(amount));
  const rounded = isWhole ? Math.ceil(bound * (1 - PROOF_TOLERANCE)) : bound;
  const optimal = Math.max(bound, rounded) >= value * (1 - PROOF_TOLERANCE);
  return { lowerBound: optimal ? value : rounded, optimal };
}
