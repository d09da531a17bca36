import {
  affectanceMatrix,
  branchAndBound,
  fillSlot,
  improveSet,
} from '@motewise/capacity/internal';
import { sliceBudget, type Budget, type Random } from '@motewise/core';
import type { Instance } from './instance.js';

const SETS_PER_ROUND = 12;
const MAX_EXACT_LINKS = 400;
const SEARCH_STEPS = 3e5;

/**
 * Feasible sets that are worth much at these prices, topped up with other `links`; and a bound on what any
 * set is worth, which `provingSteps` of branch and bound tighten.
 */
export function richSets(
  { channel, links: hops }: Instance,
  links: readonly number[],
  prices: Float64Array,
  { budget, random, provingSteps }: { budget: Budget; random: Random; provingSteps: number },
): { sets: number[][]; bound: number } {
  const ranked = links.toSorted((a, b) => prices[b] - prices[a]);
  const weights = ranked.map((link) => prices[link]);
  const priced = [...weights.keys()].filter((row) => weights[row] > 0);
  const matrixOf = (count: number): ReturnType<typeof affectanceMatrix> =>
    affectanceMatrix(
      channel,
      ranked.slice(0, count).map((link) => hops[link]),
    );
  const [whole, core] = [matrixOf(ranked.length), matrixOf(priced.length)];
  budget.spend(4 * whole.values.length, 'routing');

  const found = Array.from({ length: SETS_PER_ROUND }, () => {
    const keys = weights.map((weight) => weight * random.float());
    const order = priced.toSorted((a, b) => keys[b] - keys[a]);
    return improveSet(core, weights, order, {
      budget: sliceBudget(budget, SEARCH_STEPS / SETS_PER_ROUND, 'routing'),
      random,
    });
  });
  const weigh = (set: readonly number[]): number => set.reduce((sum, row) => sum + weights[row], 0);
  const best = found.reduce((one, other) => (weigh(other) > weigh(one) ? other : one));
  const steps = priced.length > MAX_EXACT_LINKS ? 0 : provingSteps;
  const proof = branchAndBound(core, weights, priced, best, sliceBudget(budget, steps, 'routing'));
  const sets = [proof.set, ...found].map((set) => {
    const { members } = fillSlot(whole, new Set([...set, ...random.shuffle([...ranked.keys()])]));
    return members.map((row) => ranked[row]).sort((a, b) => a - b);
  });
  return { sets, bound: proof.bound };
}
