import type { SearchOptions } from '@motewise/core';
import { dbmToMilliwatts } from '@motewise/radio';
import { readOptions, readProblem } from './input.js';
import { largestFeasibleSet } from './largest-set.js';
import type { CapacityProblem, PowerRule } from './problem.js';
import { shortestSchedule } from './schedule.js';

export interface PowerReport {
  readonly power: PowerRule;
  readonly conjugate: boolean;
  /** The most links found to send at once, and its bound. */
  readonly capacity: number;
  readonly upperBound: number;
  /** The fewest slots found for the usable links, and its bound. */
  readonly slots: number;
  readonly lowerBound: number;
  readonly unusable: number;
  /** What all links draw together, which is the energy of one pass through a schedule. */
  readonly totalPowerMw: number;
}

/** Uniform, mean and linear powers on the same links; and given ones, with their conjugate, if any. */
export function comparePowerRules(
  problem: CapacityProblem,
  options: SearchOptions = {},
): PowerReport[] {
  problem = readProblem(problem);
  options = readOptions(options);
  const rules: [PowerRule, boolean][] = [
    ['uniform', false],
    ['mean', false],
    ['linear', false],
  ];
  if (problem.links.some(({ powerDbm }) => powerDbm !== undefined))
    rules.push(['given', false], ['given', true]);
  const { timeLimitMs, onProgress } = options;
  const searches = 2 * rules.length;
  const turn = (done: number): SearchOptions => ({
    ...options,
    timeLimitMs: timeLimitMs && timeLimitMs / searches,
    onProgress: ({ stage, fraction }) =>
      onProgress?.({ stage, fraction: (done + fraction) / searches }),
  });
  return rules.map(([power, conjugate], at) => {
    const ruled = { ...problem, power, conjugate };
    const { chosen, upperBound, links, unusable } = largestFeasibleSet(ruled, turn(2 * at));
    const { slots, lowerBound } = shortestSchedule(ruled, turn(2 * at + 1));
    return {
      power,
      conjugate,
      capacity: chosen.length,
      upperBound,
      slots: slots.length,
      lowerBound,
      unusable: unusable.length,
      totalPowerMw: links.reduce((sum, { powerDbm }) => sum + dbmToMilliwatts(powerDbm), 0),
    };
  });
}
