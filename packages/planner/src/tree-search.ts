import type { Budget, Random } from '@motewise/core';
import { MoveCost } from './move-cost.js';
import { RoutingTree } from './routing-tree.js';

const E = (name: string, value: number): number => +(process.env[name] ?? value);
const MIN_WEIGHT = E('MINW', 0.5);
const MAX_WEIGHT = E('MAXW', 1000);
const WEIGHT_GROWTH = E('GROW', 1.2);
const WEIGHT_DECAY = E('DEC', 0.95);
const TEMPERATURE = E('TEMP', 1);
const ROUND = E('ROUND', 4);
const CLIMB = E('CLIMB', 0.3);
const MAXR = E('MAXR', 2000);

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
 * Lowers the largest load, and so the frame. The target is always just under the best found. A node
 * that stays above it gets dearer each round, until moves that push the overload elsewhere pay.
 */
export function balanceTree(start: RoutingTree, lowerBound: number, budget: Budget, random: Random): RoutingTree {
  const tree = new RoutingTree(start.uplinks, start.uplink, start.margin);
  const cost = new MoveCost(tree);
  const { weights } = cost;
  weights.fill(MIN_WEIGHT);
  const movesPerRound = Math.min(MAXR, ROUND * tree.uplinks.sensors.length);
  let best = { slots: tree.maxLoad(), uplink: start.uplink };

  for (let steps = 0; best.slots > lowerBound && budget.spend(steps); ) {
    const stride = ((best.slots - lowerBound) / 8) * (1 - 2 * budget.fraction());
    cost.targetSlots = best.slots - Math.max(1, Math.floor(stride));
    steps = 0;
    for (let move = 0; move < movesPerRound; move++) steps += tryMove(tree, cost, TEMPERATURE, random);
    const slots = tree.maxLoad();
    if (slots < best.slots) best = { slots, uplink: tree.uplink.slice() };
    for (let node = 0; node < weights.length; node++) {
      const factor = tree.load[node] > cost.targetSlots ? WEIGHT_GROWTH : WEIGHT_DECAY;
      weights[node] = Math.max(MIN_WEIGHT, Math.min(MAX_WEIGHT, weights[node] * factor));
    }
  }
  return new RoutingTree(start.uplinks, best.uplink, start.margin);
}

/** Cuts cells and hops by simulated annealing, with no load above `frameSlots`. */
export function trimTree(start: RoutingTree, frameSlots: number, budget: Budget, random: Random): RoutingTree {
  const tree = new RoutingTree(start.uplinks, start.uplink, start.margin);
  const cost = new MoveCost(tree);
  cost.targetSlots = frameSlots;
  cost.guided = false;
  cost.weights.fill(1e9);
  for (let steps = 0; tree.uplinks.sensors.length > 1 && budget.spend(steps); ) {
    const temperature = E('TT', 2) * (1 - budget.fraction());
    steps = 0;
    for (let move = 0; move < 100; move++) steps += tryMove(tree, cost, temperature, random);
  }
  return tree;
}
