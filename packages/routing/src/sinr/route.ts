import { affectanceOn, headroomMw } from '@motewise/capacity/internal';
import {
  createBudget,
  createRandom,
  requireNumber,
  sliceBudget,
  type Budget,
  type SearchOptions,
} from '@motewise/core';
import { loadSolver, type Solver } from '@motewise/solver';
import { cliqueSeparator } from '../flow/cliques.js';
import { halfDuplexRows, solvePacking } from '../flow/packing-flow.js';
import { readOptions, readProblem } from '../input.js';
import { draftByBuckets } from './buckets.js';
import { generateColumns } from './columns.js';
import { compact, endpointBound, finish } from './finish.js';
import { prepare, type Instance } from './instance.js';
import type { Routing, RoutingProblem } from './problem.js';

export interface RouteOptions extends SearchOptions {
  /** The longest period, up to 100,000; but every distinct slot is kept. A longer one loses less to rounding. */
  readonly maxPeriodSlots?: number;
}

const DEFAULT_STEPS = 2e9;
const DEFAULT_PERIOD_SLOTS = 2000;

function requirePeriod(slots: number): number {
  return requireNumber(slots, 'maxPeriodSlots', { integer: true, min: 1, max: 100_000 });
}

/** The best flow if interference did not add up, but only set pairs of links apart. */
function relax(
  solver: Solver,
  instance: Instance,
  budget: Budget,
): ReturnType<typeof solvePacking> {
  const { channel, links, objective } = instance;
  const rooms = links.map((link) => headroomMw(channel, link));
  const defeats = (a: number, b: number): boolean =>
    affectanceOn(channel, links[a], links[b], rooms[b]) > 1 + 1e-9;
  const separate = cliqueSeparator(
    links.length,
    (a, b) => defeats(a, b) || defeats(b, a),
    () => 1,
  );
  return solvePacking(
    solver,
    instance,
    { ...halfDuplexRows(instance), separate },
    objective,
    budget,
  );
}

/** The best routes and schedule that we can find, in a period of 2,000 slots by default, and a bound. */
export async function routeRequests(
  problem: RoutingProblem,
  options: RouteOptions = {},
): Promise<Routing> {
  problem = readProblem(problem);
  options = readOptions(options);
  const period = requirePeriod(options.maxPeriodSlots ?? DEFAULT_PERIOD_SLOTS);
  const budget = createBudget(options, DEFAULT_STEPS);
  const instance = prepare(problem);
  const solver = await loadSolver();
  const start = draftByBuckets(solver, instance, sliceBudget(budget, DEFAULT_STEPS / 5, 'flow'));
  const relaxed = relax(solver, instance, sliceBudget(budget, DEFAULT_STEPS / 4, 'bounding'));
  const seeded = {
    runs: start.runs,
    paths: [...start.paths, ...relaxed.paths],
    bound: Math.min(relaxed.bound, endpointBound(instance)),
  };
  const found = generateColumns(solver, instance, seeded, budget, createRandom(options.seed));
  const [ours, papers] = [found, start].map(({ paths, runs }) =>
    finish(solver, instance, { paths, runs: compact(runs, period) }, found.bound),
  );
  const key = instance.objective === 'total' ? 'total' : 'minRatio';
  return papers[key] > ours[key] * (1 + 1e-6) ? papers : ours;
}

/**
 * Even, Matsri and Medina's algorithm: within O(buckets · log nodes) of the optimum. Its period runs to
 * millions of slots, unless `maxPeriodSlots` asks for a compact one. Only `timeLimitMs` or `signal` cuts it short.
 */
export async function bucketRouting(
  problem: RoutingProblem,
  options: RouteOptions = {},
): Promise<Routing> {
  problem = readProblem(problem);
  options = readOptions(options);
  const period =
    options.maxPeriodSlots === undefined ? undefined : requirePeriod(options.maxPeriodSlots);
  const budget = createBudget({ ...options, effort: 1 }, Infinity);
  const instance = prepare(problem);
  const solver = await loadSolver();
  const { paths, runs } = draftByBuckets(solver, instance, budget);
  return finish(
    solver,
    instance,
    { paths, runs: period ? compact(runs, period) : runs },
    endpointBound(instance),
  );
}
