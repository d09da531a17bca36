import { createBudget } from '@motewise/core';
import { serveEveryone, type Instance } from '../model/instance.js';
import { descend } from './local-search.js';
import { OpenSet } from './open-set.js';
import { fairPrices, PriceSearch } from './price-search.js';

const ITERATIONS = 300;
const MOST_STEPS = 5e8;

/** A lower bound in a fraction of the default's time. The placement `near` only guides it. */
export function quickBound(instance: Instance, near: Uint8Array): number {
  const open = near.slice();
  serveEveryone(instance, open);
  const set = new OpenSet(instance).reset(open);
  descend(set);
  const search = new PriceSearch(instance, fairPrices(set));
  search.raise(ITERATIONS, set.cost(), createBudget({}, MOST_STEPS));
  return search.bound;
}
