import { InputError, quote } from '@motewise/core';
import { enclosingCircle, type Circle } from './enclosing-circle.js';
import { readOptions, readRobots } from './input.js';
import { cutTheCorner } from './rules/cut-the-corner.js';
import { goToTheCenter, goTowardTheCenter } from './rules/go-to-the-center.js';
import { requireChoice, Run, type Formation, type Robot, type RunOptions } from './run.js';
import { Swarm } from './swarm.js';
import { gap, HERE, type Vector } from './vector.js';

const GATHER_STRATEGIES = [
  'synchronous-extended',
  'synchronous',
  'asynchronous',
  'asynchronous-extended',
] as const;
export type GatherStrategy = (typeof GATHER_STRATEGIES)[number];

export interface GatherOptions extends RunOptions {
  /** Default `synchronous-extended`. Plain `synchronous` can tear the swarm apart, and then stops. */
  readonly algorithm?: GatherStrategy;
  /** @deprecated Use `algorithm`, as in the other packages. */
  readonly strategy?: GatherStrategy;
}

/** Moves the robots of a connected swarm to one point, each by what it sees alone. */
export function gather(robots: readonly Robot[], options: GatherOptions): Formation {
  robots = readRobots(robots);
  options = readOptions(options);
  const { algorithm = 'synchronous-extended', strategy = algorithm, rangeM, order } = options;
  requireChoice(strategy, GATHER_STRATEGIES, options.strategy ? 'strategy' : 'algorithm');
  const isSynchronous = strategy.startsWith('synchronous');
  if (isSynchronous && order)
    throw new InputError('is for the asynchronous strategies', { item: 'order' });
  const run = new Run(robots, options);
  const swarm = new Swarm(run);
  for (const leader of swarm.leaders) swarm.fuse(leader);
  const stray = swarm.findStray();
  if (stray !== undefined) {
    const reason = `is not connected to robot ${quote(robots[0].id)} at a range of ${rangeM}`;
    throw new InputError(reason, { item: `robot ${quote(robots[stray].id)}` });
  }

  const circle = (): Circle =>
    robots.length > 0
      ? enclosingCircle(swarm.leaders.map((leader) => run.points[leader]))
      : { center: HERE, radius: 0 };

  function movesOf(leader: number): [number, Vector][] {
    const { see, place } = run.frameOf(leader);
    const others = swarm.near(leader, strategy === 'asynchronous-extended' ? 2 : 1);
    const seen = others.map((other) => see(run.points[other]));
    if (strategy === 'asynchronous-extended') {
      return cutTheCorner(seen, rangeM).map(({ robot, to }) => [
        others[robot] ?? leader,
        place(to),
      ]);
    }
    return [
      [
        leader,
        place(
          strategy === 'synchronous-extended'
            ? goTowardTheCenter(seen, rangeM)
            : goToTheCenter(seen),
        ),
      ],
    ];
  }

  function carryOut(moves: readonly [number, Vector][]): void {
    for (const [leader, to] of moves) swarm.move(leader, to);
    for (const [leader] of moves) swarm.fuse(leader);
  }

  function round(): boolean {
    if (strategy === 'synchronous' && swarm.findStray() !== undefined) return false;
    if (isSynchronous) {
      carryOut(swarm.leaders.flatMap(movesOf));
      return true;
    }
    const { center } = circle();
    for (const leader of run.inOrder(swarm.leaders, (each) => gap(run.points[each], center))) {
      if (swarm.leads(leader)) carryOut(movesOf(leader));
    }
    return true;
  }

  const lowerBoundM = circle().radius;
  return run.result(
    run.play(() => circle().radius, round),
    lowerBoundM,
  );
}
