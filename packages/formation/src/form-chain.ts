import { InputError, quote, requireNumber } from '@motewise/core';
import { bisectorRounds } from './bisector.js';
import { hopperRounds } from './hopper.js';
import { readOptions, readRobots } from './input.js';
import { goToTheMean, goToTheMiddle } from './rules/chain-rules.js';
import { requireChoice, Run, type Formation, type Robot, type RunOptions } from './run.js';
import { areLinked, gap, nearestOnSegment, type Vector } from './vector.js';

const CHAIN_STRATEGIES = ['middle', 'bounded', 'linear', 'hopper', 'bisector'] as const;
export type ChainStrategy = (typeof CHAIN_STRATEGIES)[number];

/** Hopper's goal: a chain no longer than this many times the distance between its ends. */
const HOPPER_STRETCH = 3;

export interface ChainOptions extends RunOptions {
  /** Default `middle`. Only it and `bounded` take an `order`; without one all move at once. */
  readonly algorithm?: ChainStrategy;
  /** @deprecated Use `algorithm`, as in the other packages. */
  readonly strategy?: ChainStrategy;
  /** How near the straight line is near enough. Default: a hundredth of the range. */
  readonly toleranceM?: number;
  /** For `bounded`. Default: the range over the number of relays. */
  readonly maxStepM?: number;
  /** For `linear`: on each side. Default 2. */
  readonly neighbors?: number;
}

export interface Chain extends Formation {
  /** From the base to the explorer, without the relays that Hopper has let go. */
  readonly chain: string[];
  readonly lengthM: number;
  /** Between the two ends. */
  readonly distanceM: number;
}

function requireChain({ robots, points, options }: Run): void {
  if (robots.length < 2) throw new InputError('needs a base and an explorer', { item: 'chain' });
  const broken = points.findIndex(
    (point, at) => at > 0 && !areLinked(points[at - 1], point, options.rangeM),
  );
  if (broken < 0) return;
  const apart = `${Number(gap(points[broken - 1], points[broken]).toPrecision(6))} from robot ${quote(robots[broken - 1].id)} before it`;
  throw new InputError(`is ${apart}, past the range of ${options.rangeM}`, {
    item: `robot ${quote(robots[broken].id)}`,
  });
}

function averagingRounds(
  run: Run,
  options: ChainOptions,
  offLineM: (robot: number) => number,
): () => boolean {
  const { points } = run;
  const relays = [...points.keys()].slice(1, -1);
  const {
    strategy,
    order,
    maxStepM = options.rangeM / Math.max(1, relays.length),
    neighbors = 2,
  } = options;
  const count = Math.min(
    requireNumber(neighbors, 'neighbors', { integer: true, min: 1 }),
    points.length - 1,
  );
  function targetOf(relay: number): Vector {
    const { see, place } = run.frameOf(relay);
    if (strategy !== 'linear') {
      return place(
        goToTheMiddle(
          see(points[relay - 1]),
          see(points[relay + 1]),
          strategy === 'bounded' ? maxStepM : undefined,
        ),
      );
    }
    const before = points.slice(Math.max(0, relay - count), relay).reverse();
    return place(
      goToTheMean(before.map(see), points.slice(relay + 1, relay + 1 + count).map(see), count),
    );
  }
  return () => {
    if (order) for (const relay of run.inOrder(relays, offLineM)) run.move(relay, targetOf(relay));
    else relays.map(targetOf).forEach((target, at) => run.move(relays[at], target));
    return true;
  };
}

/** Straightens a chain of relays. The first robot is the base and the last the explorer; they stay. */
export function formChain(robots: readonly Robot[], options: ChainOptions): Chain {
  robots = readRobots(robots);
  options = readOptions(options);
  const { algorithm = 'middle', strategy = algorithm, rangeM, toleranceM = rangeM / 100 } = options;
  requireChoice(strategy, CHAIN_STRATEGIES, options.strategy ? 'strategy' : 'algorithm');
  if (options.order && strategy !== 'middle' && strategy !== 'bounded') {
    throw new InputError('is for the strategies middle and bounded', { item: 'order' });
  }
  const run = new Run(robots, options);
  requireChain(run);
  requireNumber(toleranceM, 'toleranceM', { min: 1e-9 * rangeM });
  const { points } = run;
  const chain = [...points.keys()];
  const [base, explorer] = [points[0], points[points.length - 1]];
  const distanceM = gap(base, explorer);
  const lengthM = (): number =>
    chain.reduce((sum, robot, at) => sum + gap(points[chain[at - 1] ?? robot], points[robot]), 0);
  const offLineM = (robot: number): number =>
    gap(points[robot], nearestOnSegment(points[robot], base, explorer));
  const leftM = (): number =>
    chain.reduce((most, robot) => Math.max(most, offLineM(robot)), 0) - toleranceM;

  const isHopper = strategy === 'hopper';
  const lowerBoundM = isHopper ? 0 : Math.max(0, leftM());
  const done = isHopper
    ? run.play(() => lengthM() - HOPPER_STRETCH * distanceM, hopperRounds(run, chain))
    : run.play(
        leftM,
        strategy === 'bisector'
          ? bisectorRounds(run)
          : averagingRounds(run, { ...options, strategy }, offLineM),
      );
  return {
    ...run.result(done, lowerBoundM),
    chain: chain.map((robot) => robots[robot].id),
    lengthM: lengthM(),
    distanceM,
  };
}
