import { InputError } from '@motewise/core';
import { readSensors } from '../input.js';
import {
  radiusFor,
  requireLine,
  simpleBound,
  timeAfter,
  withBound,
  type Lifetime,
  type LineSensor,
  type Shift,
} from './line.js';
import { findSeams, spansOf } from './seams.js';

const MAX_SENSORS = 2000;
/** Fewer sensors get a finer grid, since the work is sensors² × cells. */
const CELLS = { least: 60, most: 480, work: 2e8 };

interface Cover {
  /** The sum of the radii, and the time until the first of its sensors is spent. */
  readonly cost: number;
  readonly lasts: number;
  readonly sensor: number;
  readonly radius: number;
  readonly before?: Cover;
}

/** Greedy: the least wasteful cover runs until one of its sensors is spent, again and again. Of equals, the one that lasts. */
export function greedyLifetime(sensors: readonly LineSensor[], length: number): Lifetime {
  sensors = readSensors(sensors);
  const line = requireLine(sensors, length);
  if (line.length > MAX_SENSORS) {
    throw new InputError(`takes at most ${MAX_SENSORS} sensors; the default has no such limit`, {
      item: 'greedy',
    });
  }
  const cells = Math.max(
    CELLS.least,
    Math.min(CELLS.most, 12 * Math.floor(CELLS.work / 12 / line.length ** 2)),
  );
  const { seams } = findSeams(line, length, cells);
  const spans = line.map(({ x }) => spansOf(x, seams));
  const charges = line.map(({ battery }) => battery);
  const tie = 1e-11 * length;
  const beats = (cost: number, lasts: number, other?: Cover): boolean =>
    !other || cost < other.cost - tie || (cost < other.cost + tie && lasts > other.lasts);

  function cheapestCover(): Cover | undefined {
    /** By seam: the best cover that reaches it or further. */
    const best: (Cover | undefined)[] = seams.map(() => undefined);
    best[0] = { cost: 0, lasts: Infinity, sensor: -1, radius: 0 };
    for (const [sensor, { x }] of line.entries()) {
      if (charges[sensor] <= 0) continue;
      const earlier = [...best];
      for (const { first, last } of spans[sensor]) {
        const before = earlier[first];
        if (!before) continue;
        const radius = radiusFor(x, seams[first], seams[last]);
        const [cost, lasts] = [
          before.cost + radius,
          Math.min(before.lasts, charges[sensor] / radius),
        ];
        if (!beats(cost, lasts, best[last])) continue;
        const cover = { cost, lasts, sensor, radius, before };
        for (let seam = last; seam > 0 && beats(cost, lasts, best[seam]); seam--)
          best[seam] = cover;
      }
    }
    return best[seams.length - 1];
  }

  const shifts: Shift[] = [];
  let start = 0;
  for (let cover = cheapestCover(); cover; cover = cheapestCover()) {
    const { lasts } = cover;
    const end = timeAfter(start, lasts);
    for (let part: Cover = cover; part.before; part = part.before) {
      const { sensor, radius } = part;
      if (end > start) shifts.push({ id: line[sensor].id, start, end, radius });
      charges[sensor] =
        charges[sensor] / radius <= lasts * (1 + 1e-12) ? 0 : charges[sensor] - lasts * radius;
    }
    start = end;
  }
  return withBound(start, shifts, simpleBound(line, length));
}
