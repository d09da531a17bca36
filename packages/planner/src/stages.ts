import { requireNumber, type SearchOptions } from '@motewise/core';

/** The span of the whole run that each search gets, and its share of its package's default effort. */
const STAGES = {
  'beacon slots': { start: 0, end: 0.2, effort: 0.25 },
  relays: { start: 0.2, end: 0.25, effort: 0.25 },
  'cluster heads': { start: 0.25, end: 0.3, effort: 0.1 },
  'routing tree': { start: 0.3, end: 0.8, effort: 1 },
  schedule: { start: 0.8, end: 1, effort: 1 },
};

/** The options for one stage's search, to be asked for as it starts. */
export type StageOptions = (stage: keyof typeof STAGES) => SearchOptions;

/** Shares out effort, time and progress. Time that one stage leaves goes to the next. */
export function divideEffort({
  seed,
  effort = 1,
  timeLimitMs,
  onProgress,
}: SearchOptions): StageOptions {
  requireNumber(effort, 'effort', { min: 0 });
  if (timeLimitMs !== undefined) requireNumber(timeLimitMs, 'timeLimitMs', { min: 0 });
  const startMs = Date.now();
  let reported = 0;

  return (stage) => {
    const { start, end } = STAGES[stage];
    function report(share: number): void {
      reported = Math.max(reported, start + share * (end - start));
      onProgress?.({ stage, fraction: reported });
    }
    report(0);
    return {
      seed,
      effort: effort * STAGES[stage].effort,
      timeLimitMs: timeLimitMs && Math.max(0, startMs + end * timeLimitMs - Date.now()),
      onProgress: ({ fraction }) => report(fraction),
    };
  };
}
