import { InputError } from '@motewise/core';
import { edgesOf, nearestBound, type Forest } from './arcs.js';
import { connectGroups } from './connect-groups.js';
import { connectByStars } from './connect-stars.js';
import { readOptions, readProblem } from './input.js';
import { toInstance, type Instance } from './instance.js';
import { toTopology } from './model.js';
import type { Deployment, Requirement, Topology, TopologyProblem } from './problem.js';
import { prune } from './prune.js';
import { solveLine } from './solve-line.js';
import { lightestForest } from './spanning-tree.js';
import { distance } from '@motewise/geometry';

export function starForest(instance: Instance): Forest {
  return instance.demand.isSpanning ? connectByStars(instance.arcs) : connectGroups(instance);
}

/** Links weigh their length; without positions, the higher of their two settings. */
export function shortestForest(instance: Instance): Forest {
  const { arcs, model } = instance;
  const { points } = model;
  const forest = lightestForest(arcs, (arc) => {
    const [a, b] = [arcs.from[arc], arcs.to[arc]];
    return points
      ? distance(points[a], points[b])
      : Math.max(model.setting(a, b), model.setting(b, a));
  });
  return prune(instance, forest);
}

function construct(instance: Instance, build: (instance: Instance) => Forest): Topology {
  const { model, arcs, demand } = instance;
  return toTopology(model, edgesOf(arcs, build(instance)), nearestBound(arcs, demand.terminals));
}

/** Moscibroda and Wattenhofer's greedy stars (2005): within O(log nodes) of the least interference. */
export function greedyStars(problem: TopologyProblem, requirement: Requirement = {}): Topology {
  problem = readProblem(problem);
  return construct(toInstance(problem, readOptions(requirement)), starForest);
}

/** The minimum spanning tree, less the links that the requirement does not need: the usual baseline. */
export function spanningTreeTopology(
  problem: TopologyProblem,
  requirement: Requirement = {},
): Topology {
  problem = readProblem(problem);
  return construct(toInstance(problem, readOptions(requirement)), shortestForest);
}

/** The least interference for nodes on one straight line (Lou, Tan, Wang and Lau). */
export function lineTopology(deployment: Deployment): Topology {
  deployment = readProblem(deployment);
  const { model } = toInstance(deployment);
  const line = solveLine(deployment);
  if (!line?.isExact) {
    const reason = line
      ? 'has too many nodes within range of each other for the line algorithm; give a shorter range'
      : 'is not on one straight line';
    throw new InputError(reason, { item: 'deployment' });
  }
  return toTopology(model, line.edges, line.total);
}
