import { quote, toVerdict, type Verdict } from '@motewise/core';
import { createPointIndex, distance, withinRange } from '@motewise/geometry';
import { readRobots } from './input.js';
import type { Robot } from './run.js';

/** Whether links of at most `rangeM` join all the robots. */
export function checkConnected(robots: readonly Robot[], rangeM: number): Verdict {
  robots = readRobots(robots);
  const index = createPointIndex(robots);
  const reached = new Set(robots.length > 0 ? [0] : []);
  for (const robot of reached) {
    if (reached.size < robots.length)
      for (const other of index.within(robots[robot], rangeM)) reached.add(other);
  }
  return toVerdict(
    robots.filter((_, at) => !reached.has(at)).map(({ id }) => `robot ${quote(id)} is cut off`),
  );
}

/** Whether each robot is within `rangeM` of the one before it. */
export function checkChain(robots: readonly Robot[], rangeM: number): Verdict {
  robots = readRobots(robots);
  const broken = robots.filter(
    (robot, at) => at > 0 && !withinRange(distance(robots[at - 1], robot), rangeM),
  );
  return toVerdict(
    broken.map(({ id }) => `robot ${quote(id)} is out of range of the one before it`),
  );
}
