import type { Budget, Random } from '@motewise/core';
import type { Evaluator } from '../capture/capture.js';
import { fillGreedily, mostGain, NEGLIGIBLE_SHARE, rankSites, type Choice } from './greedy.js';

/** No search this deep would end, and the stack must hold it. */
const MAX_DEPTH = 200;
/** The swaps give up after this many fruitless tries for each sensor. */
const PATIENCE = 20;

/** Takes out one to three sensors and refills greedily, keeping what is no worse. */
export function improveBySwaps(
  evaluator: Evaluator,
  limit: number,
  start: Choice,
  random: Random,
  budget: Budget,
): Choice {
  let best = start;
  for (let idle = 0; idle < PATIENCE * best.sites.length && budget.spend(0, 'swaps'); idle++) {
    const { sites } = best;
    const taken =
      idle < sites.length ? [sites[idle]] : random.shuffle([...sites]).slice(0, 2 + random.int(2));
    const kept = sites.filter((site) => !taken.includes(site));
    const tried = fillGreedily(evaluator, limit, kept, taken[0], budget);
    if (tried.captured > best.captured + NEGLIGIBLE_SHARE * best.captured) idle = -1;
    if (tried.captured >= best.captured) best = tried;
  }
  return best;
}

/** Branch and bound on the gains, which are submodular. `isProved` if it ran to its end. */
export function searchAll(
  evaluator: Evaluator,
  limit: number,
  start: Choice,
  budget: Budget,
): Choice & { isProved: boolean } {
  const { costs } = evaluator.model;
  const margin = NEGLIGIBLE_SHARE * start.captured;
  let best = start;

  function extend(sites: number[], left: number, candidates: number[]): boolean {
    if (
      sites.length > MAX_DEPTH ||
      !budget.spend(evaluator.steps + 50 * candidates.length, 'proof')
    )
      return false;
    const { captured, gains } = evaluator.evaluate(sites);
    const ranked = rankSites(evaluator, candidates, gains, left, captured);
    const cheapest = ranked.reduce((least, site) => Math.min(least, costs[site]), Infinity);
    for (const [at, site] of ranked.entries()) {
      const reach = Math.min(
        evaluator.totalWeight,
        captured + mostGain(costs, ranked, gains, left, at),
      );
      if (reach <= best.captured + margin) break;
      if (captured + gains[site] > best.captured + margin)
        best = { sites: [...sites, site], captured: captured + gains[site] };
      const rest = left - costs[site];
      if (rest >= cheapest && !extend([...sites, site], rest, ranked.slice(at + 1))) return false;
    }
    return true;
  }

  const isProved = extend([], limit, [...costs.keys()]);
  return { ...best, isProved };
}
