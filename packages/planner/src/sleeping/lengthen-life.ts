import type { Budget, Random } from '@motewise/core';
import type { EnergyTree, Penalty } from './energy-tree.js';
import { drainPerYear } from './radio-use.js';

/** The weight of the mean drain beside the fastest, and that of a mains node's traffic. */
const MEAN_WEIGHT = 4;
const MAINS_WEIGHT = 0.05;
/** Each stage squares the drains this many times, so that the fastest counts ever more. */
const STAGES = [
  { squarings: 1, share: 0.1 },
  { squarings: 3, share: 0.3 },
  { squarings: 5, share: 0.6 },
];
const HEAT = { least: 0.02, timesNodes: 4 };
/** If the search ends this much worse than it once was, it goes back there. */
const NOTABLY_FASTER = 1.01;
const MAX_SWEEPS = 20;

function penaltyFor(tree: EnergyTree, squarings: number): Penalty {
  const { problem, fastestDrain } = tree;
  const { sensors } = problem.uplinks;
  const meanUa = sensors.reduce((sum, node) => sum + tree.currentUa[node], 0) / sensors.length;
  return (node, currentUa) => {
    if (problem.demands[node].batteryMah === Infinity)
      return (MAINS_WEIGHT * currentUa) / meanUa / sensors.length;
    const drain = drainPerYear(problem, node, currentUa) / fastestDrain;
    let power = drain;
    for (let left = squarings; left > 0; left--) power *= power;
    return power + (MEAN_WEIGHT * drain) / sensors.length;
  };
}

/** Gives each of `movable` in turn its best parent, until none moves. */
export function settleParents(tree: EnergyTree, movable: readonly number[]): void {
  const { choices } = tree.problem.uplinks;
  for (let sweep = 0, hasMoved = true; hasMoved && sweep < MAX_SWEEPS; sweep++) {
    const penalty = penaltyFor(tree, STAGES[STAGES.length - 1].squarings);
    hasMoved = false;
    for (const node of movable) {
      const former = tree.uplink[node];
      tree.detach(node);
      let [best, least] = [former, tree.priceOf(node, former, penalty) - 1e-9];
      for (const link of choices[node]) {
        const price = tree.priceOf(node, link, penalty);
        if (price < least) [best, least] = [link, price];
      }
      tree.attach(node, best);
      hasMoved ||= best !== former;
    }
  }
}

/** Moves subtrees by annealing, for the longest life of the battery that ends first and then for the least energy. */
export function lengthenLife(
  tree: EnergyTree,
  steps: number,
  budget: Budget,
  random: Random,
): void {
  const { sensors, choices } = tree.problem.uplinks;
  // In a small network each move changes the penalty by much, so it takes more heat to leave a local optimum.
  const heat = Math.max(HEAT.least, HEAT.timesNodes / sensors.length);
  let best = { drain: tree.fastestDrain, uplink: tree.uplink.slice() };
  for (const { squarings, share } of sensors.length > 1 ? STAGES : []) {
    let penalty = penaltyFor(tree, squarings);
    for (let step = 1, count = Math.ceil(share * steps); step <= count && budget.spend(1); step++) {
      if (step % (4 * sensors.length) === 0) {
        penalty = penaltyFor(tree, squarings);
        if (tree.fastestDrain < best.drain)
          best = { drain: tree.fastestDrain, uplink: tree.uplink.slice() };
      }
      const node = sensors[random.int(sensors.length)];
      // The most reliable links come first, and are tried most.
      const link = choices[node][Math.floor(choices[node].length * random.float() ** 2)];
      const former = tree.uplink[node];
      if (link === former) continue;
      tree.detach(node);
      const slack = -heat * (1 - step / count) ** 2 * Math.log(1 - random.float());
      const isTaken =
        tree.priceOf(node, link, penalty) < tree.priceOf(node, former, penalty) + slack;
      tree.attach(node, isTaken ? link : former);
    }
  }
  settleParents(tree, sensors);
  if (tree.fastestDrain <= NOTABLY_FASTER * best.drain) return;
  for (const node of sensors) tree.detach(node);
  for (const node of sensors) tree.attach(node, best.uplink[node]);
  settleParents(tree, sensors);
}
