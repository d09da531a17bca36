import { createRandom, InputError, quote, requireNumber, type Progress } from '@motewise/core';
import { GossipRun } from './gossip-run.js';
import { readOptions, readScenario } from './input.js';
import { LiMoSense, type LiMoSenseMessage } from './limosense.js';
import { PushSum, type PushSumMessage } from './push-sum.js';
import type { Scenario } from './scenarios.js';

const POINTS = 200;
const MAX_STEPS = 1e9;
/** The paper restarts 100 nodes every 5,000 steps. */
const RESTART_STEPS_PER_NODE = 50;

export interface AveragingOptions {
  /** Default `limosense`. */
  readonly algorithm?: 'limosense' | 'push-sum';
  /** Default 1. Run `n` has the seed `seed + n`. */
  readonly runs?: number;
  readonly seed?: number;
  /** The share of messages that are lost. Default 0. */
  readonly loss?: number;
  /** An estimate that is further off counts as inaccurate. Default 0.1. */
  readonly epsilon?: number;
  /** The steps between restarts of Push-Sum. Default 50 for each node. */
  readonly restartSteps?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** The state after a step. The first two figures are medians over the runs, and the others means. */
export interface AveragingPoint {
  readonly step: number;
  /** The true average of the live nodes' values, and the first live node's estimate of it. */
  readonly average: number;
  readonly estimate: number;
  readonly inaccurateShare: number;
  readonly meanSquareError: number;
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function runOnce(scenario: Scenario, seed: number, options: AveragingOptions): AveragingPoint[] {
  const { algorithm = 'limosense', loss = 0, epsilon = 0.1 } = options;
  const { steps, graph } = scenario;
  const { restartSteps = RESTART_STEPS_PER_NODE * graph.ids.length } = options;
  const random = createRandom(seed, 2);
  const run =
    algorithm === 'limosense'
      ? new GossipRun<LiMoSenseMessage, LiMoSense>(
          scenario,
          (id, value) => new LiMoSense({ id, value, seed }),
          loss,
          random,
        )
      : new GossipRun<PushSumMessage, PushSum>(
          scenario,
          (id, value) => new PushSum({ id, value, seed }),
          loss,
          random,
        );
  requireNumber(steps, 'steps', { integer: true, min: 0, max: MAX_STEPS });
  requireNumber(restartSteps, 'restartSteps', { integer: true, min: 1 });
  const events = (scenario.events ?? []).toSorted((a, b) => a.step - b.step);
  const stride = Math.max(1, Math.ceil(steps / POINTS));
  const points: AveragingPoint[] = [];
  for (let [step, next] = [0, 0]; step <= steps; step++) {
    if (step % stride === 0 || step === steps) {
      const average = mean([...run.values.values()]);
      const errors = run.nodes.map(({ estimate = NaN }) => estimate - average);
      const inaccurateShare = mean(errors.map((error) => Number(Math.abs(error) > epsilon)));
      const meanSquareError = mean(errors.map((error) => error ** 2));
      points.push({
        step,
        average,
        estimate: average + errors[0],
        inaccurateShare,
        meanSquareError,
      });
    }
    while (events[next]?.step <= step) run.apply(events[next++]);
    if (step % restartSteps === 0)
      for (const node of run.nodes) if (node instanceof PushSum) node.restart();
    run.step();
  }
  return points;
}

/** Runs a scenario, or one that is made afresh from each run's seed, and gives about 200 points in time. */
export function simulateAveraging(
  scenario: Scenario | ((seed: number) => Scenario),
  options: AveragingOptions = {},
): AveragingPoint[] {
  options = readOptions(options);
  const {
    algorithm = 'limosense',
    runs = 1,
    seed = 1,
    loss = 0,
    epsilon = 0.1,
    onProgress,
  } = options;
  if (algorithm !== 'limosense' && algorithm !== 'push-sum') {
    throw new InputError(`must be limosense or push-sum; found ${quote(String(algorithm))}`, {
      item: 'algorithm',
    });
  }
  requireNumber(runs, 'runs', { integer: true, min: 1, max: 10_000 });
  requireNumber(loss, 'loss', { min: 0, max: 1 });
  requireNumber(epsilon, 'epsilon', { min: 0 });
  const results = Array.from({ length: runs }, (_, run) => {
    onProgress?.({ stage: algorithm, fraction: run / runs });
    return runOnce(
      readScenario(typeof scenario === 'function' ? scenario(seed + run) : scenario),
      seed + run,
      options,
    );
  });
  const lastStep = (points: AveragingPoint[]): number => points[points.length - 1].step;
  if (results.some((points) => lastStep(points) !== lastStep(results[0]))) {
    throw new InputError('must be the same in every run', { item: 'steps' });
  }
  return results[0].map(({ step }, at) => {
    const across = (figure: keyof AveragingPoint): number[] =>
      results.map((points) => points[at][figure]);
    return {
      step,
      average: median(across('average')),
      estimate: median(across('estimate')),
      inaccurateShare: mean(across('inaccurateShare')),
      meanSquareError: mean(across('meanSquareError')),
    };
  });
}
