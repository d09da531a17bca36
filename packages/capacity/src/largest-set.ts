import {
  createBudget,
  createRandom,
  sliceBudget,
  type Budget,
  type Random,
  type SearchOptions,
} from '@motewise/core';
import { quietestFirst, type Affectance } from './affectance.js';
import { branchAndBound, type BoundedSet } from './branch-and-bound.js';
import { readOptions, readProblem } from './input.js';
import { prepare, toFeasibleSet } from './instance.js';
import { improveSet } from './local-search.js';
import type { CapacityProblem, FeasibleSet } from './problem.js';
import { regionalBound } from './regional-bound.js';
import { fillSlot } from './slot.js';
import { thinOut } from './thinning.js';

const DEFAULT_STEPS = 4e8;
/** Beyond this, branch and bound on the whole has no chance. */
const MAX_EXACT_LINKS = 600;

const onesFor = ({ size }: Affectance): Float64Array => new Float64Array(size).fill(1);

/** The greedy set, with the bound of a cover by cliques. */
export function greedySet(matrix: Affectance): BoundedSet {
  const order = quietestFirst(matrix);
  const [filled, thinned] = [order, new Set([...thinOut(matrix), ...order])].map(
    (turns) => fillSlot(matrix, turns).members,
  );
  const start = thinned.length > filled.length ? thinned : filled;
  return branchAndBound(matrix, onesFor(matrix), order, start, createBudget({}, 0));
}

/** Local search and branch and bound take ever longer turns, until they meet or the budget is gone. */
export function searchLargest(
  matrix: Affectance,
  budget: Budget,
  random: Random,
  effort = 1,
): BoundedSet {
  const [ones, order] = [onesFor(matrix), quietestFirst(matrix)];
  let { set, bound } = greedySet(matrix);
  if (set.length < bound)
    bound = Math.min(
      bound,
      regionalBound(matrix, sliceBudget(budget, (effort * DEFAULT_STEPS) / 3, 'bounding')),
    );
  for (let steps = 1e5 + 10 * matrix.size ** 2; set.length < bound && budget.spend(1); steps *= 4) {
    set = improveSet(matrix, ones, set, {
      budget: sliceBudget(budget, steps, 'local search'),
      random,
      goal: bound,
    });
    if (set.length === bound || matrix.size > MAX_EXACT_LINKS) continue;
    const proof = branchAndBound(
      matrix,
      ones,
      order,
      set,
      sliceBudget(budget, 2 * steps, 'proving'),
    );
    [set, bound] = [proof.set, Math.min(bound, proof.bound)];
  }
  return { set, bound };
}

/** The most links that can send at once: the best set found, and a bound on the optimum. */
export function largestFeasibleSet(
  problem: CapacityProblem,
  options: SearchOptions = {},
): FeasibleSet {
  problem = readProblem(problem);
  options = readOptions(options);
  const budget = createBudget(options, DEFAULT_STEPS);
  const instance = prepare(problem);
  const { set, bound } = searchLargest(
    instance.matrix,
    budget,
    createRandom(options.seed),
    options.effort,
  );
  return toFeasibleSet(instance, set, bound);
}

/** The better of adding the quietest links and removing the loudest. O(links²). */
export function greedyFeasibleSet(problem: CapacityProblem): FeasibleSet {
  problem = readProblem(problem);
  const instance = prepare(problem);
  const { set, bound } = greedySet(instance.matrix);
  return toFeasibleSet(instance, set, bound);
}
