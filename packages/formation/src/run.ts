import {
  createRandom,
  InputError,
  quote,
  requireNumber,
  type Progress,
  type Random,
} from '@motewise/core';
import { indexIds } from '@motewise/graph';
import { gap, HERE, minus, plus, requireRange, type Vector } from './vector.js';

const MAX_ROBOTS = 1_000_000;
/** Counted in robots that act. A few minutes of work. */
const DEFAULT_ACTIVATIONS = 100_000_000;
/** Further out, a position is too coarse to tell a link from none. */
const MAX_RANGES_APART = 1e6;

export interface Robot extends Vector {
  readonly id: string;
}

export interface RunOptions {
  /** How far a robot sees and connects. */
  readonly rangeM: number;
  /**
   * Has one robot act at a time, each once in a round. The adversary takes first those that are
   * nearest the goal, so that they cannot follow up the others' moves.
   */
  readonly order?: 'random' | 'adversarial';
  /** Fixes the order and each robot's frame. */
  readonly seed?: number;
  /** Default: 100 million over the number of robots. */
  readonly maxRounds?: number;
  readonly timeLimitMs?: number;
  /** Once `aborted`, the run ends as at a limit. */
  readonly signal?: { readonly aborted: boolean };
  /** Called at the start and after each round. `positions` gives them in the order of the robots. */
  readonly onRound?: (round: number, positions: () => Vector[]) => void;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Formation {
  /** Whether the goal was reached. */
  readonly done: boolean;
  readonly rounds: number;
  readonly positions: Record<string, Vector>;
  /** The longest way that a robot went, and the least that any strategy needs for the goal. */
  readonly maxDistanceM: number;
  readonly lowerBoundM: number;
  readonly totalDistanceM: number;
}

/** A robot's own frame: where it stands, and how it is turned. */
export interface Frame {
  readonly see: (point: Vector) => Vector;
  readonly place: (seen: Vector) => Vector;
}

/** The robots' positions and odometers. Positions count from the first robot, to keep map coordinates precise. */
export class Run {
  readonly points: Vector[];
  readonly random: Random;
  rounds = 0;
  private readonly origin: Vector;
  private readonly traveledM: Float64Array;
  private readonly turns: Vector[];

  constructor(
    readonly robots: readonly Robot[],
    readonly options: RunOptions,
  ) {
    const { rangeM, order, maxRounds = 0, timeLimitMs = 0 } = options;
    requireRange(rangeM);
    requireNumber(robots.length, 'the number of robots', { max: MAX_ROBOTS });
    requireNumber(maxRounds, 'maxRounds', { integer: true, min: 0 });
    requireNumber(timeLimitMs, 'timeLimitMs', { min: 0 });
    if (order !== undefined) requireChoice(order, ['random', 'adversarial'], 'order');
    indexIds(robots.map(({ id }) => id));
    this.origin = robots[0] ?? HERE;
    this.points = robots.map((robot) => {
      const item = `robot ${quote(robot.id)}`;
      const point = minus(
        { x: requireNumber(robot.x, `${item}: x`), y: requireNumber(robot.y, `${item}: y`) },
        this.origin,
      );
      if (gap(point, HERE) <= MAX_RANGES_APART * rangeM) return point;
      throw new InputError('is not connected to the others: it is a million ranges away', { item });
    });
    this.random = createRandom(options.seed);
    this.traveledM = new Float64Array(robots.length);
    this.turns = robots
      .map(() => 2 * Math.PI * this.random.float())
      .map((angle) => ({ x: Math.cos(angle), y: Math.sin(angle) }));
  }

  frameOf(robot: number): Frame {
    const [at, { x: cos, y: sin }] = [this.points[robot], this.turns[robot]];
    return {
      see: ({ x, y }) => ({
        x: (x - at.x) * cos + (y - at.y) * sin,
        y: (y - at.y) * cos - (x - at.x) * sin,
      }),
      place: ({ x, y }) => ({ x: at.x + (x * cos - y * sin), y: at.y + (x * sin + y * cos) }),
    };
  }

  move(robot: number, to: Vector): void {
    this.traveledM[robot] += gap(this.points[robot], to);
    this.points[robot] = to;
  }

  /** The order of one asynchronous round. */
  inOrder(robots: readonly number[], distanceToGoal: (robot: number) => number): number[] {
    if (this.options.order !== 'adversarial') return this.random.shuffle([...robots]);
    return robots.toSorted((a, b) => distanceToGoal(a) - distanceToGoal(b));
  }

  /** Plays rounds until `remaining` gives 0 or less, or `round` returns false. Returns whether the goal was reached. */
  play(remaining: () => number, round: () => boolean): boolean {
    const {
      maxRounds = DEFAULT_ACTIVATIONS / (this.robots.length || 1),
      timeLimitMs = Infinity,
      onRound,
      onProgress,
      signal,
    } = this.options;
    const [endMs, atFirst] = [Date.now() + timeLimitMs, remaining()];
    let shownPercent = -1;
    for (let left = atFirst; ; left = remaining()) {
      onRound?.(this.rounds, () => this.positions());
      if (left <= 0) return true;
      const percent = Math.floor(100 * (1 - left / atFirst));
      if (percent > shownPercent)
        onProgress?.({ stage: 'moving', fraction: (shownPercent = percent) / 100 });
      if (this.rounds >= maxRounds || Date.now() >= endMs || signal?.aborted || !round())
        return false;
      this.rounds++;
    }
  }

  result(done: boolean, lowerBoundM: number): Formation {
    return {
      done,
      rounds: this.rounds,
      positions: Object.fromEntries(
        this.positions().map((point, at) => [this.robots[at].id, point]),
      ),
      maxDistanceM: this.traveledM.reduce((most, distance) => Math.max(most, distance), 0),
      lowerBoundM,
      totalDistanceM: this.traveledM.reduce((sum, distance) => sum + distance, 0),
    };
  }

  private positions(): Vector[] {
    return this.points.map((point) => plus(point, this.origin));
  }
}

export function requireChoice(given: string, choices: readonly string[], item: string): void {
  if (!choices.includes(given))
    throw new InputError(`must be one of ${choices.join(', ')}; found ${quote(String(given))}`, {
      item,
    });
}
