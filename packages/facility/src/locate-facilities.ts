import { createBudget, createRandom, sliceBudget, type SearchOptions } from '@motewise/core';
import { searchLimits } from '@motewise/solver';
import { readOptions, readProblem } from './input.js';
import { clientCount, type Instance, type PairLimit } from './model/instance.js';
import { createModel } from './model/model.js';
import { validateProblem } from './model/validate.js';
import { toPlacement } from './placement.js';
import type { FacilityProblem, Placement } from './problem.js';
import { Search } from './search/search.js';

/** About three seconds, and in proportion more on a large problem. */
const BASE_STEPS = 1e9;
const STEPS_PER_CLIENT = 40_000;

/** HiGHS outruns our own branching only where the bound is close and leaves each client few offers. */
const PROGRAM_GAP = 0.02;
const PROGRAM_OFFERS_PER_CLIENT = 10;
/** The offers that it takes at the default effort, and at most. */
const PROGRAM_OFFERS = 30_000;
const MOST_PROGRAM_OFFERS = 300_000;
const PROGRAM_ITERATIONS = 10_000;
const PROGRAM_SHARE_OF_TIME = 0.7;

const EXACT_LIMIT: PairLimit = {
  pairs: 1_000_000,
  advice: 'that is the limit of the exact search, so use the default one, which gives a bound',
};
const FOREVER_MS = 1e15;

function suitsProgram(core: Instance, mostOffers: number): boolean {
  const limit = Math.min(
    mostOffers,
    MOST_PROGRAM_OFFERS,
    PROGRAM_OFFERS_PER_CLIENT * clientCount(core),
  );
  return core.offers.items.length <= limit;
}

async function locate(
  problem: FacilityProblem,
  options: SearchOptions,
  limit?: PairLimit,
): Promise<Placement> {
  const { effort = 1, timeLimitMs, onProgress } = options;
  validateProblem(problem);
  const clients = 'nodes' in problem ? problem.nodes : problem.clients;
  const steps = BASE_STEPS + STEPS_PER_CLIENT * clients.length;
  const budget = createBudget(options, steps);
  const random = createRandom(options.seed);
  const model = createModel(problem, limit);
  const search = new Search(model, random);
  search.run(timeLimitMs === undefined ? budget : sliceBudget(budget, steps, 'search'));

  const hasTime = timeLimitMs === undefined || budget.fraction() < 1;
  const isClose = !search.isProved && search.bound >= (1 - PROGRAM_GAP) * search.cost;
  const core = hasTime && isClose ? search.core() : undefined;
  if (core && suitsProgram(core, timeLimitMs === undefined ? PROGRAM_OFFERS * effort : Infinity)) {
    onProgress?.({ stage: 'integer program', fraction: budget.fraction() });
    const timeShare = PROGRAM_SHARE_OF_TIME * (1 - budget.fraction());
    await search.solve(
      core,
      searchLimits(options, { iterationLimit: PROGRAM_ITERATIONS }, timeShare),
    );
  }
  search.run(budget);
  return toPlacement(model, search.open, search.bound);
}

/**
 * The cheapest placement that the search can find, never dearer than Mettu and Plaxton's. It stops
 * as soon as the bound proves the placement optimal.
 */
export async function locateFacilities(
  problem: FacilityProblem,
  options: SearchOptions = {},
): Promise<Placement> {
  problem = readProblem(problem);
  options = readOptions(options);
  return locate(problem, options);
}

/** Searches until it has proved a placement optimal, however long that takes, or to `timeLimitMs`. */
export async function exactFacilities(
  problem: FacilityProblem,
  options: Omit<SearchOptions, 'effort'> = {},
): Promise<Placement> {
  problem = readProblem(problem);
  options = readOptions(options);
  const timeLimitMs = options.timeLimitMs ?? FOREVER_MS;
  return locate(problem, { ...options, timeLimitMs }, EXACT_LIMIT);
}
