import { InputError, quote } from '@motewise/core';
import type { FacilityProblem } from '../problem.js';
import type { Costs, Instance, PairLimit } from './instance.js';
import { inPatches } from './locality.js';
import { siteModel } from './site-model.js';
import { tableModel } from './table-model.js';

export interface Model extends Costs, Instance {
  readonly input: FacilityProblem;
}

/** Each pair takes 24 bytes during a search. */
const MOST_PAIRS = 20_000_000;

function memoryLimit({ count }: FacilityProblem): PairLimit {
  const first =
    count === undefined ? 'lower the opening costs' : 'give opening costs in place of a count';
  return { pairs: MOST_PAIRS, advice: `${first}, or let fewer facilities open` };
}

/** Takes a valid problem. */
export function createModel(input: FacilityProblem, limit = memoryLimit(input)): Model {
  const problem = 'nodes' in input ? inPatches(input) : input;
  const isSite = 'nodes' in problem;
  const costs = isSite ? siteModel(problem, limit) : tableModel(problem, limit);
  const { starts } = costs.offers;
  const unserved = costs.clientIds.find((_, client) => starts[client] === starts[client + 1]);
  if (unserved !== undefined) {
    const item = `${isSite ? 'node' : 'client'} ${quote(unserved)}`;
    throw new InputError('nothing that may open can serve it', { item });
  }
  const facilities = isSite ? problem.nodes : problem.facilities;
  const openingCosts = Float64Array.from(facilities, ({ openingCost }) => openingCost);
  const candidates = [...openingCosts.keys()].filter((at) => openingCosts[at] < Infinity);
  const hasWholeCosts =
    candidates.every((facility) => Number.isInteger(openingCosts[facility])) &&
    costs.offers.costs.every((cost) => Number.isInteger(cost));
  return {
    ...costs,
    input,
    openingCosts,
    candidates,
    count: problem.count,
    forced: [],
    hasWholeCosts,
  };
}
