import { createBudget, type SearchOptions } from '@motewise/core';
import { loadSolver, searchLimits } from '@motewise/solver';
import { readOptions, readSensors } from '../input.js';
import { freePath } from './free-path.js';
import { Rings } from './rings.js';
import { contains, createScene, requirePoint, type BarrierSensor, type Point } from './shape.js';

/** A step is one sensor of one ring in one program. */
const STEPS = 30_000_000;
const MIP = { nodeLimit: 2000, costFactor: 20 };

export interface Resilience {
  /** The number of `sensors`. */
  readonly resilience: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** With these off, `path` leads from the start to the target unseen. */
  readonly sensors: string[];
  readonly path: Point[];
}

/**
 * The fewest shapes that break every ring. The rings found so far bound that from below, first as a
 * linear program and then by branch and bound; each solution shows more rings, and a way to break all.
 */
async function breakRings(
  rings: Rings,
  nearness: number[],
  options: SearchOptions,
): Promise<{ broken: number[]; lowerBound: number }> {
  const budget = createBudget(options, STEPS);
  let broken = rings.breakAll(nearness);
  let lowerBound = Math.min(1, broken.length);
  const found: number[][] = [];
  let weights: ArrayLike<number> = nearness.map(() => 0);
  let [integer, size] = [false, 0];
  while (
    lowerBound < broken.length &&
    budget.spend(20_000 + size * (integer ? MIP.costFactor : 1), 'rings')
  ) {
    const light = rings.lightRings(weights);
    if (light.length === 0 && integer) break;
    integer ||= light.length === 0;
    for (const ring of light) size += found[found.push(ring) - 1].length;
    const { values, bound } = (await loadSolver()).solve(
      {
        sense: 'minimize',
        variables: nearness.map(() => ({ cost: 1, upper: 1, integer })),
        rows: found.map((variables) => ({ variables, lower: 1 })),
      },
      searchLimits(options, { nodeLimit: MIP.nodeLimit }, 1 - budget.fraction()),
    );
    lowerBound = Math.max(lowerBound, Math.ceil(bound - 1e-6));
    if (!values) break;
    weights = values;
    const rounded = rings.breakAll(values.map((value, shape) => value + 1e-4 * nearness[shape]));
    if (rounded.length < broken.length) broken = rounded;
  }
  return { broken, lowerBound };
}

/** The fewest sensors that must fail before a path leads from `start` to `target` unseen, and that path. */
export async function barrierResilience(
  sensors: readonly BarrierSensor[],
  start: Point,
  target: Point,
  options: SearchOptions = {},
): Promise<Resilience> {
  sensors = readSensors(sensors);
  options = readOptions(options);
  const { shapes, enter, leave } = createScene(sensors, requirePoint(start, 'start'));
  const [from, to] = [enter(start), enter(requirePoint(target, 'target'))];
  const holdsAnEnd = shapes.map((shape) => contains(shape, from) || contains(shape, to));
  const others = [...shapes.keys()].filter((shape) => !holdsAnEnd[shape]);
  const length = Math.hypot(to.x, to.y) || 1;
  const nearness = others.map(
    (shape) => -Math.abs(shapes[shape].center.x * to.y - shapes[shape].center.y * to.x) / length,
  );
  const rings = new Rings(
    others.map((shape) => shapes[shape]),
    from,
    to,
  );
  const { broken, lowerBound } = await breakRings(rings, nearness, options);

  const isOff = [...holdsAnEnd];
  for (const at of broken) isOff[others[at]] = true;
  const off = sensors.filter((_, at) => isOff[at]).map(({ id }) => id);
  const between = freePath(
    shapes.filter((_, at) => !isOff[at]),
    from,
    to,
  )
    .slice(1, -1)
    .map(leave);
  const [first, last] = [start, target].map(({ x, y }) => ({ x, y }));
  return {
    resilience: off.length,
    lowerBound: off.length - broken.length + lowerBound,
    optimal: lowerBound === broken.length,
    sensors: off,
    path: [first, ...between, last],
  };
}
