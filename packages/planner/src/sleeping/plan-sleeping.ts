import { createBudget, createRandom, InputError } from '@motewise/core';
import { toNetwork, type Network } from '@motewise/radio';
import { checkSleepingPlan } from '../check/sleeping/check-sleeping.js';
import { shortestTree } from '../shortest-tree.js';
import { assemble, reportOn, type Design } from './assemble.js';
import { EnergyTree } from './energy-tree.js';
import { layBeacons, sharedCells, type BeaconLayout } from './lay-beacons.js';
import { TrackLayer } from './lay-tracks.js';
import { lengthenLife } from './lengthen-life.js';
import { lifeBound } from './life-bound.js';
import { Occupancy } from './occupancy.js';
import type { SleepingPlan } from './plan.js';
import { readProblem, type Problem, type SleepingOptions } from './problem.js';
import { shapeOf, type TreeShape } from './tree-shape.js';
import { unmetDemands } from './unmet-demands.js';

const STEPS = { least: 60_000, perNode: 2000, most: 600_000 };
/** A larger track would save few idle cells, and take long to pass each relay. */
const MAX_TRACK_NODES = 64;
const LEAST_BEACON_SLOTS = 16;

/** A relay may hold two tracks at once. */
export function trackLimit({ uplinks: { limits, sensors } }: Problem): number {
  return sensors.reduce(
    (most, node) => Math.min(most, Math.max(1, Math.floor(limits.queue[node] / 2) - 1)),
    MAX_TRACK_NODES,
  );
}

/** In twice the slots that they need, which leaves room for repairs. */
function freshBeacons(problem: Problem, tree: TreeShape): [Occupancy, BeaconLayout] {
  const shared = sharedCells(problem);
  const emptyAir = (): Occupancy => new Occupancy(problem.uplinks.index, shared);
  let slots = LEAST_BEACON_SLOTS;
  while (slots < shared.slot / 2 && !layBeacons(problem, tree, emptyAir(), slots)?.isRoomy)
    slots *= 2;
  const air = emptyAir();
  const beacons = layBeacons(problem, tree, air, Math.min(shared.slot, 2 * slots));
  if (beacons) return [air, beacons];
  throw new InputError(
    `has more relays within hearing of each other than ${shared.slot}, the slots for their beacons`,
    { item: 'network' },
  );
}

/** The plan with its report, if it passes the checker; or else the first fault. */
export function approve(
  problem: Problem,
  network: Network,
  design: Design,
  boundYears: number,
): SleepingPlan | InputError {
  const plan = assemble(problem, design);
  const options = { timelyDelivery: 1 - problem.allowance, capacities: problem.capacities };
  const { faults, timelyDelivery, latencyMs } = checkSleepingPlan(plan, network, options);
  // Only a node's tables can be at fault here: the other rules hold by construction.
  const broken = faults.find(({ rule }) => rule !== 7);
  if (broken) throw new Error(`The planner broke rule ${broken.rule}: ${broken.message}`);
  if (faults.length > 0)
    return new InputError(`no plan was found within the nodes' tables: ${faults[0].message}`);
  const maxHops = design.tree.hops.reduce((most, hops) => Math.max(most, hops), 0);
  return { ...plan, report: reportOn(plan, maxHops, boundYears, { timelyDelivery, latencyMs }) };
}

/** The tree of the longest life; and in case its cells do not fit, one that spreads the traffic, and one of the fewest tries. */
function* treesFor(
  problem: Problem,
  start: Int32Array,
  options: SleepingOptions,
): Iterable<Int32Array> {
  const { uplinks, demands } = problem;
  const steps = Math.min(STEPS.most, STEPS.least + STEPS.perNode * uplinks.sensors.length);
  const random = createRandom(options.seed, 3);
  const improve = (goal: Problem, uplink: Int32Array, search: SleepingOptions): Int32Array => {
    const tree = new EnergyTree(goal, uplink);
    lengthenLife(tree, steps * (options.effort ?? 1), createBudget(search, steps), random);
    return tree.uplink;
  };
  yield improve(problem, start, options);
  const { uplink } = shortestTree(uplinks, new Float64Array(demands.length).fill(1));
  const alike = demands.map((demand, node) =>
    node === uplinks.sink ? demand : { ...demand, batteryMah: 1 },
  );
  yield improve({ ...problem, demands: alike }, uplink, { sink: options.sink });
  yield uplink;
}

export function planProblem(
  problem: Problem,
  network: Network,
  options: SleepingOptions,
): SleepingPlan {
  const { uplinks } = problem;
  const bound = lifeBound(problem);
  let failure: InputError | undefined;
  for (const uplink of treesFor(problem, bound.uplink, options)) {
    const tree = shapeOf(uplinks, uplink);
    for (const most of new Set([trackLimit(problem), Math.ceil(trackLimit(problem) / 3)])) {
      const [air, beacons] = freshBeacons(problem, tree);
      const layer = new TrackLayer(problem, tree, air, 1);
      layer.layAll(new Set(uplinks.sensors), most);
      if (layer.unserved.length > 0) {
        failure = unmetDemands(problem, tree, layer.unserved);
        break;
      }
      const result = approve(
        problem,
        network,
        { tree, beacons, bundles: air.bundles, sampling: layer.sampling },
        bound.years,
      );
      if (!(result instanceof InputError)) return result;
      failure = result;
    }
  }
  throw failure as InputError;
}

/**
 * Plans a network for its real traffic, so that each node sleeps whenever it can and the battery that
 * ends first lasts longest. The result is of format 2, and has passed `checkPlan` at the same
 * `timelyDelivery` and `capacities`. Demands that it cannot meet are an `InputError` that names the nodes.
 */
export function planSleepingNetwork(given: Network, options: SleepingOptions): SleepingPlan {
  const network = toNetwork(given);
  return planProblem(readProblem(network, options), network, options);
}
