import {
  createBudget,
  createRandom,
  InputError,
  sliceBudget,
  type Budget,
  type SearchOptions,
} from '@motewise/core';
import { loadSolver, type Solver } from '@motewise/solver';
import { halfDuplexRows, joinRows, solvePacking, type Packing } from '../flow/packing-flow.js';
import { serviceOf, type FlowPath } from '../flow/paths.js';
import { readOptions, readProblem } from '../input.js';
import { renumber } from '../request.js';
import { bottleneckFlow, channelCliques, conflictRows, crowdingRows } from './flows.js';
import { prepare, type Instance } from './instance.js';
import type { StreamPlan, StreamProblem } from './problem.js';
import { fillTable, peelPaths, scheduleGreedily, type Scheduled } from './schedulers.js';
import { ALL_CHANNELS, Table } from './table.js';
import { CHANNELS, PACKET_MBPS, PERIOD_SLOTS } from './wifi.js';

const ALGORITHMS = ['peeling', 'greedy', 'shortest-bottleneck', 'mf', 'mf-i', 'mf-s', 'shortp'];

export interface StreamOptions extends SearchOptions {
  /**
   * One of the paper's, in place of the best plan that we can find. `peeling` is its MF-I-S, and
   * `shortest-bottleneck` its SHORTP-S. `mf`, `mf-i` and `shortp` have no scheduler.
   */
  readonly algorithm?:
    'peeling' | 'greedy' | 'shortest-bottleneck' | 'mf' | 'mf-i' | 'mf-s' | 'shortp';
}

const DEFAULT_STEPS = 1e9;
/** How many times its own interference a node counts for, in the flows that the search tries. */
const HARSHNESS = { least: 0.25, most: 8 };

function nodeRows(instance: Instance): Packing {
  return halfDuplexRows(instance, (link) => 1 / instance.links[link].packets);
}

function toPlan(instance: Instance, { table, paths }: Scheduled, upperBound: number): StreamPlan {
  const { ids, places } = instance;
  const { used, placeOf } = renumber(paths.map(({ links }) => links));
  const { rates, minRatio } = serviceOf(instance, paths);
  const asked = [...Array(instance.requestCount).keys()];
  const packetsOf = (flow = 0): number => Math.round(flow * PERIOD_SLOTS);
  return {
    model: table.model,
    links: used.map((link) => {
      const { from, to, rate } = instance.links[link];
      return { from: ids[from], to: ids[to], rateMbps: rate.mbps };
    }),
    paths: paths.map(({ request, links, flow }) => ({
      request: places[request],
      links: links.map(placeOf),
      flow: packetsOf(flow),
    })),
    cells: table.cells
      .map((cell) => ({ ...cell, link: placeOf(cell.link) }))
      .filter(({ link }) => link >= 0)
      .sort((a, b) => a.slot - b.slot || a.channel - b.channel),
    ratesMbps: asked.map((place) => packetsOf(rates[places.indexOf(place)]) * PACKET_MBPS),
    minRatio,
    upperBound,
    optimal: minRatio >= upperBound - 1e-6,
    unroutable: asked.filter((place) => !places.includes(place)),
  };
}

/** A plan whose links contend. A stream keeps to `channelOf` it; without that, a path uses the channels evenly. */
function withoutTable(
  instance: Instance,
  flow: readonly FlowPath[],
  upperBound: number,
  channelOf?: readonly number[],
): StreamPlan {
  const parts = flow.flatMap((path, at) => {
    const packets = Math.floor(path.flow * PERIOD_SLOTS + 1e-6);
    const channels = channelOf ? [channelOf[path.request]] : ALL_CHANNELS;
    return channels.flatMap((channel, turn) => {
      const share = Math.floor((packets + ((at + turn) % channels.length)) / channels.length);
      return share > 0 ? { ...path, channel, flow: share / PERIOD_SLOTS } : [];
    });
  });
  const plan = toPlan(instance, { table: new Table(instance, 'radius'), paths: parts }, upperBound);
  const tuned = plan.paths.map(({ links }, at) =>
    links.map((link) => link * CHANNELS + parts[at].channel),
  );
  const { used, placeOf } = renumber(tuned);
  return {
    ...plan,
    model: 'contention',
    links: used.map((key) => ({
      ...plan.links[Math.floor(key / CHANNELS)],
      channel: key % CHANNELS,
    })),
    paths: plan.paths.map((path, at) => ({ ...path, links: tuned[at].map(placeOf) })),
    optimal: false,
  };
}

/** Fills tables from the paper's flow, the baseline's, and flows under ever different views of crowding. */
function search(
  solver: Solver,
  instance: Instance,
  bound: number,
  budget: Budget,
  seed?: number,
): Scheduled {
  const random = createRandom(seed);
  const flowUnder = (rows: Packing): FlowPath[] =>
    solvePacking(solver, instance, rows, 'max-min', sliceBudget(budget, DEFAULT_STEPS / 2, 'flow'))
      .paths;
  const scoreOf = ({ paths }: Scheduled): number => {
    const { minRatio, total } = serviceOf(instance, paths);
    return minRatio + 1e-9 * total;
  };
  let best = fillTable(instance, bottleneckFlow(instance), 0);
  for (let round = 0; scoreOf(best) < bound - 1e-6 && budget.spend(1); round++) {
    const harshness = HARSHNESS.least * (HARSHNESS.most / HARSHNESS.least) ** random.float();
    const flow = flowUnder(
      round === 0
        ? conflictRows(instance)
        : joinRows(nodeRows(instance), crowdingRows(instance, harshness)),
    );
    const filled = fillTable(instance, flow, round);
    budget.spend(1e6 + 20 * filled.table.cells.length * PERIOD_SLOTS, 'scheduling');
    if (scoreOf(filled) > scoreOf(best)) best = filled;
  }
  return best;
}

/** Routes, rates, slots and channels for video streams over 802.11g, with the largest least share of a demand. */
export async function planStreams(
  problem: StreamProblem,
  options: StreamOptions = {},
): Promise<StreamPlan> {
  problem = readProblem(problem);
  options = readOptions(options);
  const { algorithm, seed, timeLimitMs } = options;
  if (algorithm !== undefined && !ALGORITHMS.includes(algorithm)) {
    throw new InputError(`must be one of ${ALGORITHMS.join(', ')}`, { item: 'algorithm' });
  }
  const budget = createBudget(options, DEFAULT_STEPS);
  const limit =
    timeLimitMs === undefined ? createBudget({ signal: options.signal }, Infinity) : budget;
  const instance = prepare(problem);
  const solver = await loadSolver();
  const rows = {
    ...nodeRows(instance),
    separate: algorithm ? undefined : channelCliques(instance),
  };
  const { bound } = solvePacking(
    solver,
    instance,
    rows,
    'max-min',
    sliceBudget(budget, DEFAULT_STEPS / 4, 'bounding'),
  );

  if (algorithm === undefined)
    return toPlan(instance, search(solver, instance, bound, budget, seed), bound);
  if (algorithm === 'shortest-bottleneck' || algorithm === 'shortp') {
    const random = createRandom(seed);
    const channels = instance.requests.map(() => random.int(CHANNELS));
    const flow = bottleneckFlow(instance);
    return algorithm === 'shortp'
      ? withoutTable(instance, flow, bound, channels)
      : toPlan(instance, peelPaths(instance, flow, channels), bound);
  }
  const constraints = algorithm === 'mf' || algorithm === 'mf-s' ? nodeRows : conflictRows;
  const { paths } = solvePacking(solver, instance, constraints(instance), 'max-min', limit);
  if (algorithm === 'mf' || algorithm === 'mf-i') return withoutTable(instance, paths, bound);
  return toPlan(
    instance,
    (algorithm === 'greedy' ? scheduleGreedily : peelPaths)(instance, paths),
    bound,
  );
}
