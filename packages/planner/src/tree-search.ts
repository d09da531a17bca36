import type { Budget, Random } from '@motewise/core';
import { MoveCost } from './move-cost.js';
import { RoutingTree } from './routing-tree.js';

/** The price of a slot of overload, in cells: its range, and its change in a round over or under. */
const WEIGHT = { min: 0.5, max: 1000, growth: 1.2, decay: 0.95 };
const ROUND = { movesPerSensor: 4, maxMoves: 2000 };
/** In cells. Trimming cools from its temperature to 0. */
const TEMPERATURE = { balancing: 1, trimming: 2 };
/** The share of moves that go to an ancestor of the node drawn. */
const CLIMB = 0.3;

/** Tries one random change of parent, by the Metropolis rule. Returns the steps that it took. */
function tryMove(tree: RoutingTree, cost: MoveCost, temperature: number, random: Random): number {
  const { sensors, choices, sink } = tree.uplinks;
  let node = sensors[random.int(sensors.length)];
  // The few nodes near the sink decide the frame, so they get more than their share of the tries.
  if (random.float() < CLIMB) {
    const least = sensors.length ** random.float();
    while (tree.packets[node] < least && tree.parent[node] !== sink) node = tree.parent[node];
  }
  const link = choices[node][Math.floor(random.float() ** 2 * choices[node].length)];
  if (link === tree.uplink[node]) return 1;
  const change = cost.of(node, link);
  if (change <= 0 || change < -temperature * Math.log(random.float())) tree.reparent(node, link);
  return cost.steps;
}

/**
 * A round of moves, and the steps that it took. A node that stays above its target gets dearer each
 * round, until moves that push the overload elsewhere pay.
 */
function runRound(tree: RoutingTree, cost: MoveCost, random: Random): number {
  const moves = Math.min(ROUND.maxMoves, ROUND.movesPerSensor * tree.uplinks.sensors.length);
  const { weights } = cost;
  let steps = 1;
  for (let move = 0; move < moves; move++)
    steps += tryMove(tree, cost, TEMPERATURE.balancing, random);
  for (let node = 0; node < weights.length; node++) {
    const factor = tree.load[node] > cost.targetOf(node) ? WEIGHT.growth : WEIGHT.decay;
    weights[node] = Math.max(WEIGHT.min, Math.min(WEIGHT.max, weights[node] * factor));
  }
  return steps;
}

/** The tree found with the least load above the nodes' limits. The other searches need none. */
export function meetLoadLimits(start: RoutingTree, budget: Budget, random: Random): RoutingTree {
  const tree = new RoutingTree(start.uplinks, start.uplink, start.margin);
  const cost = new MoveCost(tree, 'limits', WEIGHT.min);
  let best = { excess: tree.excessLoad(), uplink: start.uplink };
  for (let steps = 0; best.excess > 0 && budget.spend(steps);) {
    steps = runRound(tree, cost, random);
    const excess = tree.excessLoad();
    if (excess < best.excess) best = { excess, uplink: tree.uplink.slice() };
  }
  return new RoutingTree(start.uplinks, best.uplink, start.margin);
}

/** Lowers the largest load, and so the frame. The target is always just under the best found. */
export function balanceTree(
  start: RoutingTree,
  lowerBound: number,
  budget: Budget,
  random: Random,
): RoutingTree {
  const tree = new RoutingTree(start.uplinks, start.uplink, start.margin);
  const cost = new MoveCost(tree, 'balance', WEIGHT.min);
  let best = { slots: tree.maxLoad(), uplink: start.uplink };
  for (let steps = 0; best.slots > lowerBound && budget.spend(steps);) {
    const stride = ((best.slots - lowerBound) / 8) * (1 - 2 * budget.fraction());
    cost.targetSlots = best.slots - Math.max(1, Math.floor(stride));
    steps = runRound(tree, cost, random);
    const slots = tree.maxLoad();
    if (slots < best.slots) best = { slots, uplink: tree.uplink.slice() };
  }
  return new RoutingTree(start.uplinks, best.uplink, start.margin);
}

/** Cuts cells and hops by simulated annealing, with no load above `frameSlots`. */
export function trimTree(
  start: RoutingTree,
  frameSlots: number,
  budget: Budget,
  random: Random,
): RoutingTree {
  const tree = new RoutingTree(start.uplinks, start.uplink, start.margin);
  const cost = new MoveCost(tree, 'trim', 1e9);
  cost.targetSlots = frameSlots;
  for (let steps = 0; tree.uplinks.sensors.length > 1 && budget.spend(steps);) {
    const temperature = TEMPERATURE.trimming * (1 - budget.fraction());
    steps = 0;
    for (let move = 0; move < 100; move++) steps += tryMove(tree, cost, temperature, random);
  }
  return tree;
}
