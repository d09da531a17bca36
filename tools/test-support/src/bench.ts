export { findDataset } from './datasets.js';
export { freePort } from './ports.js';
export { postgresFolders, startPostgres } from './postgres.js';
export { CHROMIUM_FLAGS, findTool } from './tools.js';

export interface Timed<Result> {
  readonly result: Result;
  readonly ms: number;
}

/** Runs `work` several times and keeps the fastest run, the one least disturbed by other load. */
export function fastestOf<Result>(runs: number, work: () => Result): Timed<Result> {
  let best: Timed<Result> | undefined;
  do {
    const start = performance.now();
    const result = work();
    const ms = performance.now() - start;
    if (!best || ms < best.ms) best = { result, ms };
  } while (--runs > 0);
  return best;
}

/** This process's highest resident memory so far. */
export function peakMemoryMb(): number {
  return process.resourceUsage().maxRSS / 1024;
}

export interface Target {
  readonly atMost?: number;
  readonly atLeast?: number;
}

/** Prints one figure, and its target if it has one. A missed target fails the run. */
export function report(name: string, value: number, unit: string, target: Target = {}): void {
  const { atMost, atLeast } = target;
  const goals = [
    atLeast !== undefined && `at least ${atLeast}`,
    atMost !== undefined && `at most ${atMost}`,
  ].filter(Boolean);
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const verdict = goals.length > 0 ? `${met ? 'met' : 'MISSED'}: ${goals.join(', ')}` : '';
  const shown = Number.isInteger(value) ? value : Number(value.toPrecision(5));
  console.log(`  ${name.padEnd(68)} ${`${shown} ${unit}`.padEnd(20)} ${verdict}`.trimEnd());
  if (!met) process.exitCode = 1;
}
