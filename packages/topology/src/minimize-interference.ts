import {
  createBudget,
  createRandom,
  InputError,
  sliceBudget,
  type Budget,
  type SearchOptions,
} from '@motewise/core';
import { anneal } from './anneal.js';
import { cheapest, edgesOf, nearestBound, totalCost } from './arcs.js';
import { groupBound } from './connect-groups.js';
import { shortestForest, starForest } from './constructions.js';
import { exchangeEdges } from './exchange.js';
import { readOptions, readProblem } from './input.js';
import { toInstance, type Instance } from './instance.js';
import { toTopology, type Edge } from './model.js';
import { priceBound, TOLERANCE } from './price-bound.js';
import type { Requirement, Topology, TopologyProblem } from './problem.js';
import { prune } from './prune.js';
import { solveLine } from './solve-line.js';
import { MAX_STATES, sweep, sweepOrder } from './sweep.js';

export interface TopologyOptions extends SearchOptions, Requirement {}

/** The default effort grows with the nodes, up to a few seconds. */
function defaultSteps(nodeCount: number): number {
  return Math.min(100_000 * nodeCount ** 2, 2e8) + 35_000 * Math.min(nodeCount, 50_000);
}

/** How a round's steps are shared out, by default and where only a proof will do. */
const SHARES = { swaps: 0.45, bound: 0.35, sweep: 0.2 };
const PROOF_SHARES = { swaps: 0.04, bound: 0.08, sweep: 0.88 };
const PROOF_STEPS = 1.5e9;
/** Rounds grow, so that an easy proof comes early. Three of them use up the default steps. */
const ROUND_GROWTH = 4;
const FIRST_ROUND_SHARE = 1 / 21;
/** Past this size no proof is in reach, and one long round does better. */
const MAX_PROVABLE_NODES = 1000;

function finish({ model }: Instance, edges: readonly Edge[], lowerBound: number): Topology {
  return toTopology(model, model.points ? exchangeEdges(model.points, edges) : edges, lowerBound);
}

function search(
  instance: Instance,
  options: SearchOptions,
  steps: number,
  shares = SHARES,
): Topology {
  const { arcs, demand, model } = instance;
  const budget = createBudget(options, steps);
  const random = createRandom(options.seed);
  const order = model.points ? sweepOrder(model.points) : [...model.ids.keys()];
  let bound = demand.isSpanning ? nearestBound(arcs, demand.terminals) : groupBound(instance);
  let best = cheapest(arcs, starForest(instance), shortestForest(instance));
  const isOpen = (): boolean => totalCost(arcs, best) > bound && budget.spend(1);

  let round =
    arcs.nodeCount > MAX_PROVABLE_NODES ? steps : FIRST_ROUND_SHARE * defaultSteps(arcs.nodeCount);
  for (round *= Math.min(1, options.effort || 1); isOpen(); round *= ROUND_GROWTH) {
    const slice = (share: number, stage: string): Budget =>
      sliceBudget(budget, share * round, stage);
    best = prune(
      instance,
      anneal(arcs, best, bound, slice(shares.swaps, 'swapping links'), random),
    );
    if (!demand.isSpanning || !isOpen()) continue;
    const prices = priceBound(arcs, best, slice(shares.bound, 'bounding'));
    bound = Math.max(bound, Math.ceil(prices.bound - TOLERANCE));
    if (!isOpen()) break;
    const exact = sweep(
      arcs,
      order,
      totalCost(arcs, best),
      prices,
      slice(shares.sweep, 'sweeping'),
    );
    best = exact ?? best;
    if (exact !== undefined) bound = totalCost(arcs, best);
  }
  return finish(instance, edgesOf(arcs, best), bound);
}

/**
 * The settings with the least interference found, and a bound on the optimum. Exact on a line;
 * elsewhere it anneals the better of greedy stars and the spanning tree, and never does worse.
 */
export function minimizeInterference(
  problem: TopologyProblem,
  options: TopologyOptions = {},
): Topology {
  problem = readProblem(problem);
  options = readOptions(options);
  const instance = toInstance(problem, options);
  const line = 'nodes' in problem && instance.demand.isSpanning ? solveLine(problem) : undefined;
  if (line?.isExact) return finish(instance, line.edges, line.total);
  const found = search(instance, options, defaultSteps(instance.arcs.nodeCount));
  return line && line.total < found.totalInterference
    ? finish(instance, line.edges, found.lowerBound)
    : found;
}

/**
 * The least interference, by a sweep whose work is exponential in the nodes across it: for nodes on
 * a few lines with a short range, or about 30 anywhere. Throws an `InputError` past 100,000 states at one node.
 */
export function sweepTopology(problem: TopologyProblem, options: SearchOptions = {}): Topology {
  problem = readProblem(problem);
  options = readOptions(options);
  const found = search(toInstance(problem), options, PROOF_STEPS, PROOF_SHARES);
  if (found.optimal) return found;
  const reason = `is too wide for the exact sweep, which stops at ${MAX_STATES} states or when its effort is spent; a shorter range helps`;
  throw new InputError(reason, { item: 'network' });
}
