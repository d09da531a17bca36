import {
  checkStreams,
  planStreams,
  simulateStreams,
  type StreamFigures,
  type StreamProblem,
} from '@motewise/routing';
import { report } from '@motewise/test-support/bench';
import { circle, grid } from '../src/sites.fixture.js';

const ALGORITHMS = [
  'shortest-bottleneck',
  'peeling',
  'greedy',
  undefined,
  'mf-s',
  'mf',
  'mf-i',
  'shortp',
] as const;
const SEEDS = [1, 2, 3];
let [slowestMs, faults] = [0, 0];

/** Prints the mean over the problems of the least throughput and the mean delay, and the worst of the rest. */
async function compare(name: string, problems: readonly StreamProblem[]): Promise<void> {
  let baseline: number | undefined;
  for (const algorithm of ALGORITHMS) {
    const streams: StreamFigures[] = [];
    let [least, bound, failed] = [0, 0, 0];
    for (const [at, problem] of problems.entries()) {
      const startMs = performance.now();
      const plan = await planStreams(problem, { algorithm, seed: SEEDS[at] });
      slowestMs = Math.max(slowestMs, performance.now() - startMs);
      if (plan.model !== 'contention') faults += checkStreams(problem, plan).faults.length;
      const run = simulateStreams(problem, plan);
      streams.push(...run.streams);
      least +=
        Math.min(...run.streams.map(({ throughputMbps }) => throughputMbps)) / problems.length;
      bound += (10 * plan.upperBound) / problems.length;
      failed += run.failedExchanges;
    }
    baseline ??= least;
    const delayMs = streams.reduce((sum, { meanDelayMs }) => sum + meanDelayMs, 0) / streams.length;
    const most = (key: keyof StreamFigures): number =>
      Math.max(...streams.map((stream) => stream[key]));
    console.log(
      `  ${name}, ${algorithm ?? 'default'}: ${least.toFixed(3)} Mbit/s, ${(least / baseline).toFixed(2)} ×, delay ${delayMs.toFixed(0)} ms, queue ${most('maxQueue')}, dropped ${most('dropped')}, failed ${failed}, bound ${bound.toFixed(2)}`,
    );
  }
}

for (const streams of [8, 12, 16])
  await compare(
    `grid, ${streams} streams`,
    SEEDS.map((seed) => grid(streams, seed)),
  );
await compare('circle, 8 streams', [circle(8)]);
report('slowest plan', slowestMs / 1000, 's', { atMost: 60 });
report('faults', faults, '', { atMost: 0 });
