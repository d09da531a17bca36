import {
  createBudget,
  createRandom,
  InputError,
  sliceBudget,
  type SearchOptions,
} from '@motewise/core';
import { Evaluator, type Capture } from '../capture/capture.js';
import { EliminationSolver } from '../capture/elimination-solver.js';
import { readOptions, readProblem } from '../input.js';
import { isAffordable, PROOF_TOLERANCE, solveProgram } from '../mip.js';
import { requireAmount } from '../model/fields.js';
import { toModel, type Model } from '../model/model.js';
import { toPlacement, totalCost } from '../model/placement.js';
import type { InterdictionProblem, Placement } from '../problem.js';
import { escapeProgram } from './escape-program.js';
import { NEGLIGIBLE_SHARE, placeGreedily } from './greedy.js';
import { placeOnLine } from './on-line.js';
import { improveBySwaps, searchAll } from './search.js';

export interface BudgetedOptions extends SearchOptions {
  /** The most that the sensors may cost together. */
  readonly budget: number;
  /** `line` is exact on paths and cycles. The default is never worse than either. */
  readonly algorithm?: 'line' | 'greedy';
}

export interface BudgetedPlacement extends Placement, Capture {
  /** No placement within the budget captures more. */
  readonly upperBound: number;
  readonly optimal: boolean;
}

const DEFAULT_STEPS = 1e9;
/** The share of the total weight within which the solver cannot tell placements apart. */
const PROGRAM_ERROR = 1e-8;
/** Lets 0.1 + 0.2 fit a budget of 0.3. */
const BUDGET_SLACK = 1 + 1e-12;

async function search(
  evaluator: Evaluator,
  limit: number,
  options: BudgetedOptions,
): Promise<{ sites: number[]; bound: number }> {
  const { model, totalWeight, solvers } = evaluator;
  const budget = createBudget(options, DEFAULT_STEPS);
  const greedy = placeGreedily(evaluator, limit);
  if (options.algorithm === 'greedy' || greedy.bound <= greedy.captured * (1 + NEGLIGIBLE_SHARE))
    return greedy;
  // The relaxation is tight where evaders never turn back, and says next to nothing where they do.
  const size = model.chains.reduce(
    (sum, { sites, heads }) => sum + 2 * sites.length + heads.length,
    0,
  );
  const suitsProgram =
    isAffordable(size, options) && !solvers.some((solver) => solver instanceof EliminationSolver);
  const steps = DEFAULT_STEPS * (options.effort ?? 1);
  const swapped = improveBySwaps(
    evaluator,
    limit,
    greedy,
    createRandom(options.seed),
    sliceBudget(budget, steps / 2, 'swaps'),
  );
  const best = searchAll(
    evaluator,
    limit,
    swapped,
    suitsProgram ? sliceBudget(budget, steps / 10, 'proof') : budget,
  );
  if (best.isProved) return { sites: best.sites, bound: best.captured };
  if (!suitsProgram) return { sites: best.sites, bound: greedy.bound };

  const { values, bound } = await solveProgram(
    escapeProgram(model, limit),
    totalWeight,
    options,
    budget,
  );
  const sites = [...model.costs.keys()].filter((site) => values?.[site] === 1);
  const isBetter =
    totalCost(model.costs, sites) <= limit && evaluator.evaluate(sites).captured > best.captured;
  const atStake = model.chains.reduce(
    (sum, { weight, starts }) => sum + weight * starts.reduce((a, b) => a + b, 0),
    0,
  );
  return {
    sites: isBetter ? sites : best.sites,
    bound: Math.min(greedy.bound, atStake - bound + PROGRAM_ERROR * totalWeight),
  };
}

/** Whether every placement captures a whole number, as with fixed routes of whole weights. */
function hasWholeValues({ chains }: Model): boolean {
  return chains.every(
    ({ weight, starts, probabilities }) =>
      Number.isInteger(weight) &&
      starts.every(Number.isInteger) &&
      probabilities.every(Number.isInteger),
  );
}

/** Budgeted interdiction: the sensors within a budget that capture the most weight. */
export async function captureMost(
  problem: InterdictionProblem,
  options: BudgetedOptions,
): Promise<BudgetedPlacement> {
  problem = readProblem(problem);
  options = readOptions(options);
  const { algorithm } = options;
  const limit = requireAmount(options.budget, 'budget') * BUDGET_SLACK;
  if (![undefined, 'line', 'greedy'].includes(algorithm))
    throw new InputError('with a budget, must be line or greedy', { item: 'algorithm' });
  const evaluator = new Evaluator(toModel(problem));
  const onLine = algorithm === 'greedy' ? '' : placeOnLine(evaluator, limit);
  if (algorithm === 'line' && typeof onLine === 'string')
    throw new InputError(onLine, { item: 'algorithm line' });
  const { sites, bound } =
    typeof onLine === 'string'
      ? await search(evaluator, limit, options)
      : { sites: onLine, bound: 0 };
  const { probabilities, captured, totalWeight } = evaluator.evaluate(sites);
  const upperBound = hasWholeValues(evaluator.model)
    ? Math.floor(bound * (1 + PROOF_TOLERANCE))
    : bound;
  const optimal = Math.min(bound, upperBound) <= captured * (1 + PROOF_TOLERANCE);
  return {
    ...toPlacement(evaluator.model, sites),
    probabilities,
    captured,
    totalWeight,
    upperBound: optimal ? captured : upperBound,
    optimal,
  };
}
