import type { Budget } from '@motewise/core';
import type { Evaluator } from '../capture/capture.js';
import { totalCost } from '../model/placement.js';

/** A gain below this share of what is captured is rounding. The total weight may be far out of reach. */
export const NEGLIGIBLE_SHARE = 1e-12;

export interface Choice {
  readonly sites: number[];
  readonly captured: number;
}

/** The sites that add something and cost at most `left`, the best value for money first. */
export function rankSites(
  { model: { costs } }: Evaluator,
  sites: Iterable<number>,
  gains: Float64Array,
  left: number,
  captured = 0,
): number[] {
  const useful = [...sites].filter(
    (site) => gains[site] > NEGLIGIBLE_SHARE * captured && costs[site] <= left,
  );
  return useful.sort((a, b) => gains[b] * costs[a] - gains[a] * costs[b] || gains[b] - gains[a]);
}

/** The most that `ranked`, from `start` on, could add: gains only shrink, and a last sensor may be split. */
export function mostGain(
  costs: readonly number[],
  ranked: readonly number[],
  gains: Float64Array,
  left: number,
  start = 0,
): number {
  let total = 0;
  for (let at = start; at < ranked.length; at++) {
    const site = ranked[at];
    if (costs[site] > left) return total + (gains[site] * left) / costs[site];
    total += gains[site];
    left -= costs[site];
  }
  return total;
}

/** Adds to `start` by gain for cost, never taking `barred` first. Each stage also bounds the optimum. */
export function fillGreedily(
  evaluator: Evaluator,
  limit: number,
  start: readonly number[],
  barred = -1,
  budget?: Budget,
): Choice & { bound: number } {
  const { costs } = evaluator.model;
  const sites = [...start];
  let bound = evaluator.totalWeight;
  for (;;) {
    const { captured, gains } = evaluator.evaluate(sites);
    const ranked = rankSites(evaluator, costs.keys(), gains, limit, captured);
    bound = Math.min(bound, captured + mostGain(costs, ranked, gains, limit));
    const left = limit - totalCost(costs, sites);
    const next = ranked.find(
      (site) => costs[site] <= left && (site !== barred || sites.length > start.length),
    );
    const mayGoOn = budget?.spend(evaluator.steps + 50 * ranked.length, 'swaps') ?? true;
    if (next === undefined || !mayGoOn) return { sites, captured, bound };
    sites.push(next);
  }
}

/** Reaches 1 − 1/e of the optimum with equal costs. Otherwise, half of that needs the best single site too. */
export function placeGreedily(evaluator: Evaluator, limit: number): Choice & { bound: number } {
  const greedy = fillGreedily(evaluator, limit, []);
  const { gains } = evaluator.evaluate([]);
  const [single] = rankSites(evaluator, gains.keys(), gains, limit).sort(
    (a, b) => gains[b] - gains[a],
  );
  return gains[single] > greedy.captured
    ? { ...greedy, sites: [single], captured: gains[single] }
    : greedy;
}
