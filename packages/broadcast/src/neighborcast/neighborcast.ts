import {
  createBudget,
  createRandom,
  InputError,
  sliceBudget,
  type SearchOptions,
} from '@motewise/core';
import { toGraph, type GraphLike } from '@motewise/graph';
import { searchLimits } from '@motewise/solver';
import { readOptions } from '../input.js';
import { rateBound, receiverPriceBound } from './cast-bound.js';
import { solveProgram } from './cast-program.js';
import { dominatingTree } from './dominating-tree.js';
import { greedyTree } from './greedy-tree.js';
import { improveTree } from './improve-tree.js';
import {
  breadthFirstTree,
  isSettledByShape,
  toNeighborcast,
  toTask,
  treeCost,
  type Neighborcast,
  type NeighborcastRequest,
  type Parents,
  type Task,
} from './task.js';

const CONSTRUCTIONS = {
  greedy: greedyTree,
  'dominating-set': dominatingTree,
  'spanning-tree': (task: Task) => breadthFirstTree(task),
};

export type NeighborcastAlgorithm =
  'default' | 'greedy' | 'dominating-set' | 'spanning-tree' | 'integer-program';

export interface NeighborcastOptions extends NeighborcastRequest, SearchOptions {
  /** The default is never worse than the three constructions. */
  readonly algorithm?: NeighborcastAlgorithm;
}

const MAX_PROGRAM_LINKS = 120;
/** The default tries the integer program up to this size, for a few branches. */
const SMALL = { links: 40, branches: 300 };
const PROGRAM_BRANCHES = 5000;
const BOUND_SHARE = 0.2;
const FIRST_ROUND_SHARE = 0.05;

function search(task: Task, options: SearchOptions): { parents: Parents; bound: number } {
  const { targets } = task.graph;
  const steps = Math.min(100_000 * targets.length, 3e8 + 500 * targets.length);
  const budget = createBudget(options, steps);
  const random = createRandom(options.seed);
  let parents = Object.values(CONSTRUCTIONS)
    .map((construct) => construct(task))
    .reduce((best, next) => (treeCost(task, next) < treeCost(task, best) ? next : best));
  let bound = rateBound(task);
  parents = improveTree(
    task,
    parents,
    bound,
    sliceBudget(budget, FIRST_ROUND_SHARE * steps, 'moving receivers'),
    random,
  );
  const pricing = sliceBudget(
    budget,
    BOUND_SHARE * steps * Math.min(1, options.effort ?? 1),
    'bounding',
  );
  bound = Math.max(bound, receiverPriceBound(task, treeCost(task, parents), pricing));
  return { parents: improveTree(task, parents, bound, budget, random), bound };
}

/**
 * A cheap way to bring a message from the root to every node, where a transmission's cost depends on
 * how many receivers it names (Bar-Noy, Basu, Johnson and Ramanathan). Exact on trees and cliques.
 */
export async function neighborcast(
  graph: GraphLike,
  options: NeighborcastOptions,
): Promise<Neighborcast> {
  graph = toGraph(graph);
  options = readOptions(options);
  const { algorithm = 'default', effort = 1 } = options;
  const clock = createBudget({ timeLimitMs: options.timeLimitMs }, 1);
  const task = toTask(graph, options);
  const links = graph.targets.length / 2;
  if (
    algorithm !== 'default' &&
    algorithm !== 'integer-program' &&
    !Object.hasOwn(CONSTRUCTIONS, algorithm)
  ) {
    const names = ['default', ...Object.keys(CONSTRUCTIONS), 'integer-program'].join(', ');
    throw new InputError(`must be one of ${names}`, { item: 'algorithm' });
  }
  if (isSettledByShape(task)) return toNeighborcast(task, breadthFirstTree(task), 0);
  if (algorithm !== 'default' && algorithm !== 'integer-program') {
    return toNeighborcast(task, CONSTRUCTIONS[algorithm](task), rateBound(task));
  }

  const isForced = algorithm === 'integer-program';
  if (isForced && links > MAX_PROGRAM_LINKS) {
    throw new InputError(
      `has ${links} links; the integer program takes at most ${MAX_PROGRAM_LINKS}`,
      { item: 'graph' },
    );
  }
  const usesProgram = isForced || links <= SMALL.links;
  // The program, where there is one, gets the time; the search then takes only its default steps.
  const { parents, bound } = search(
    task,
    usesProgram
      ? { ...options, timeLimitMs: undefined, effort: isForced ? effort / 10 : effort }
      : options,
  );
  const found = toNeighborcast(task, parents, bound);
  if (found.optimal || !usesProgram) return found;
  const nodeLimit = isForced ? PROGRAM_BRANCHES : SMALL.branches;
  const limits = searchLimits(options, { nodeLimit }, 1 - clock.fraction());
  const solved = await solveProgram(task, parents, limits);
  return toNeighborcast(task, solved.parents, Math.max(bound, solved.bound));
}
