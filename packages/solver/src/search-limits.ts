import { requireNumber, type SearchOptions } from '@motewise/core';
import type { SolveOptions } from './program.js';

/** The work that a search allows one integer program by default: either or both. */
export type UsualLimits = Pick<SolveOptions, 'nodeLimit' | 'iterationLimit'>;

/**
 * The limits for an integer program within a search. If the search has a time limit, the program gets
 * the share `timeShare` of it. Otherwise it gets `usual` times the effort, so that the answer repeats.
 */
export function searchLimits(
  { effort = 1, timeLimitMs, signal }: SearchOptions,
  usual: UsualLimits,
  timeShare = 1,
): SolveOptions {
  requireNumber(effort, 'effort', { min: 0 });
  if (timeLimitMs !== undefined) {
    const wholeMs = requireNumber(timeLimitMs, 'timeLimitMs', { min: 0 });
    return { timeLimitMs: wholeMs * Math.max(0, timeShare), signal };
  }
  const scaled = (count?: number): number | undefined =>
    count && Math.min(Math.ceil(count * effort), Number.MAX_SAFE_INTEGER);
  return {
    nodeLimit: scaled(usual.nodeLimit),
    iterationLimit: scaled(usual.iterationLimit),
    signal,
  };
}
