import type { Budget } from '@motewise/core';
import type { Cover, CoverProblem } from './cover-problem.js';
import { dropDominated } from './dominance.js';
import { priceBound, roundUp, type Item } from './price-bound.js';

const ROOT_ITERATIONS = 40;
/** A branch starts from its parent's prices, so a few steps are enough. */
const BRANCH_ITERATIONS = 10;
/** Bounds the recursion, which goes one level deeper for each set chosen. */
const MAX_DEPTH = 1000;

/** Improves on `known` by branch and bound, to the optimum if the budget lasts. */
export function smallestCover(problem: CoverProblem, known: Cover, budget: Budget): Cover {
  const setCount = problem.itemsOf.length;
  const rim = dropDominated(problem, budget);
  // A set that alone covers an item needs no search.
  const forced = new Set(rim.filter((sets) => sets.length === 1).map(([set]) => set));
  const open = rim.filter((sets) => !sets.some((set) => forced.has(set)));
  const chosen = [...forced];
  let { sets: best, lowerBound } = known;

  /** Whether every better way to cover `items` has been ruled out. */
  function search(items: Item[]): boolean {
    if (items.length === 0 && chosen.length < best.length) best = [...chosen];
    const toBeat = (): number => best.length - chosen.length;
    if (toBeat() <= 1 || best.length === lowerBound) return true;
    const depth = chosen.length - forced.size;
    const iterations = depth === 0 ? ROOT_ITERATIONS : BRANCH_ITERATIONS;
    const { bound, surcharge, steps } = priceBound(items, setCount, toBeat(), iterations);
    if (depth === 0) lowerBound = Math.max(lowerBound, forced.size + roundUp(bound));
    const mayContinue = budget.spend(steps) && depth < MAX_DEPTH;
    if (roundUp(bound) >= toBeat()) return true;
    if (!mayContinue) return false;

    const tried = new Set<number>();
    const useful = (set: number): boolean =>
      roundUp(bound + Math.max(0, surcharge[set])) < toBeat() && !tried.has(set);
    const hardest = items
      .map((item) => item.sets.filter(useful))
      .reduce((fewest, sets) => (sets.length < fewest.length ? sets : fewest));
    for (const set of hardest.sort((a, b) => surcharge[a] - surcharge[b])) {
      if (!useful(set)) continue;
      const rest = items
        .filter((item) => !item.sets.includes(set))
        .map(({ sets, price }) => ({ sets: sets.filter(useful), price }));
      tried.add(set);
      if (rest.some((item) => item.sets.length === 0)) continue;
      chosen.push(set);
      const finished = search(rest);
      chosen.pop();
      if (!finished) return false;
    }
    return true;
  }

  const finished = search(open.map((sets) => ({ sets, price: 0 })));
  return { sets: best, lowerBound: finished ? best.length : lowerBound };
}
