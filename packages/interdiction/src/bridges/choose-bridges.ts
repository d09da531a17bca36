import {
  createBudget,
  createRandom,
  InputError,
  sliceBudget,
  type SearchOptions,
} from '@motewise/core';
import type { LinearProgram, Row, Variable } from '@motewise/solver';
import { readOptions, readTravelers } from '../input.js';
import { isAffordable, settleBound, solveProgram } from '../mip.js';
import { openByClaws } from './claws.js';
import { openConvex } from './convex.js';
import { errorsOf, toCrossing, type Crossing, type Traveler } from './crossing.js';
import { improveByFlips } from './flips.js';

export interface BridgeOptions extends SearchOptions {
  /** The default is never worse than either. */
  readonly algorithm?: 'convex' | 'claws';
}

export interface BridgeChoice {
  readonly open: string[];
  readonly closed: string[];
  /** Weights: of the two kinds of wrong outcome, and their sum. */
  readonly stoppedInnocents: number;
  readonly crossingEvaders: number;
  readonly error: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
}

const DEFAULT_STEPS = 2e8;

/** The first variables are the bridges; then each traveler's is 1 for the wrong outcome. */
function errorProgram({ ids, innocents, evaders }: Crossing): LinearProgram {
  const variables: Variable[] = ids.map(() => ({ upper: 1, integer: true }));
  const rows: Row[] = [];
  for (const { weight, bridges } of innocents)
    rows.push({ variables: [variables.push({ cost: weight }) - 1, ...bridges], lower: 1 });
  for (const { weight, bridges } of evaders) {
    const crosses = variables.push({ cost: weight }) - 1;
    for (const bridge of bridges)
      rows.push({ variables: [crosses, bridge], coefficients: [1, -1], lower: 0 });
  }
  return { sense: 'minimize', variables, rows };
}

async function search(
  crossing: Crossing,
  options: BridgeOptions,
): Promise<{ open: number[]; bound: number }> {
  const budget = createBudget(options, DEFAULT_STEPS);
  const errorOf = (open: number[]): number => errorsOf(crossing, open).error;
  const convex = options.algorithm === 'claws' ? undefined : openConvex(crossing);
  if (convex) return { open: convex, bound: errorOf(convex) };
  if (options.algorithm === 'convex') {
    throw new InputError("found no order of the bridges in which each traveler's are consecutive", {
      item: 'algorithm convex',
    });
  }
  const claws = openByClaws(crossing);
  if (options.algorithm === 'claws') return claws;
  const flipBudget = sliceBudget(budget, DEFAULT_STEPS * (options.effort ?? 1), 'flips');
  const open = improveByFlips(crossing, claws.open, createRandom(options.seed), flipBudget);
  const size = [...crossing.innocents, ...crossing.evaders].reduce(
    (sum, { bridges }) => sum + 2 * bridges.length,
    0,
  );
  if (errorOf(open) <= claws.bound || !isAffordable(size, options))
    return { open, bound: claws.bound };
  const { values, bound } = await solveProgram(
    errorProgram(crossing),
    errorOf(open),
    options,
    budget,
  );
  const solved = [...crossing.ids.keys()].filter((bridge) => values?.[bridge] === 1);
  return {
    open: errorOf(solved) < errorOf(open) ? solved : open,
    bound: Math.max(bound, claws.bound),
  };
}

/** The bridges problem: which to open, so that the innocents stopped and the evaders across weigh least. */
export async function chooseBridges(
  travelers: readonly Traveler[],
  options: BridgeOptions = {},
): Promise<BridgeChoice> {
  travelers = readTravelers(travelers);
  options = readOptions(options);
  if (![undefined, 'convex', 'claws'].includes(options.algorithm))
    throw new InputError('must be convex or claws', { item: 'algorithm' });
  const crossing = toCrossing(travelers);
  const { open, bound } = await search(crossing, options);
  const errors = errorsOf(crossing, open);
  const isOpen = new Set(open);
  return {
    open: crossing.ids.filter((_, bridge) => isOpen.has(bridge)),
    closed: crossing.ids.filter((_, bridge) => !isOpen.has(bridge)),
    ...errors,
    ...settleBound(
      bound,
      errors.error,
      travelers.map(({ weight }) => weight ?? 1),
    ),
  };
}
