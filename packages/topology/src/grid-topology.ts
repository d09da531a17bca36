import { createBudget, InputError, requireNumber, type SearchOptions } from '@motewise/core';
import { DisjointSets } from '@motewise/graph';
import { edgesOf } from './arcs.js';
import { starForest } from './constructions.js';
import { solveGrid } from './grid-program.js';
import { readOptions, readProblem } from './input.js';
import { toInstance } from './instance.js';
import { toTopology, type Edge } from './model.js';
import type { Deployment, Topology } from './problem.js';
import { sweepOrder } from './sweep.js';

export interface GridOptions extends Omit<SearchOptions, 'seed'> {
  /** The most senders that may disturb any one node. Default: no limit. */
  readonly maxInterference?: number;
}

const MAX_NODES = 100;
const DEFAULT_STEPS = 3e9;

/**
 * MAI-GRID of Lou, Tan, Wang and Lau: the least total interference, among the topologies that keep
 * `maxInterference`. Exponential in the nodes that reach across a line, so it is for about ten nodes, or
 * up to 100 on two lines with a short range. Throws an `InputError` past 200,000 states at one node.
 */
export function gridTopology(deployment: Deployment, options: GridOptions = {}): Topology {
  deployment = readProblem(deployment);
  options = readOptions(options);
  if (!deployment.nodes || deployment.passive) {
    const reason = 'needs nodes with positions, and counts interference at those nodes alone';
    throw new InputError(reason, { item: 'grid program' });
  }
  const { nodes } = deployment;
  if (nodes.length > MAX_NODES) {
    const reason = `has ${nodes.length} nodes; the grid program takes at most ${MAX_NODES}`;
    throw new InputError(reason, { item: 'network' });
  }
  const { maxInterference = nodes.length } = options;
  requireNumber(maxInterference, 'maxInterference', { integer: true, min: 0 });
  const instance = toInstance(deployment);
  const { model, arcs } = instance;
  if (nodes.length < 2) return toTopology(model, [], 0);

  const known = toTopology(model, edgesOf(arcs, starForest(instance)), 0);
  const maxTotal =
    known.maxInterference <= maxInterference
      ? known.totalInterference
      : maxInterference * nodes.length;
  const order = sweepOrder(nodes);
  const budget = createBudget(options, DEFAULT_STEPS);
  const disks = solveGrid(model, order, { maxInterference, maxTotal }, budget);
  if (!disks) {
    const reason = `no connected topology has every node disturbed by ${maxInterference} or fewer`;
    throw new InputError(reason, { item: 'maxInterference' });
  }
  const parts = new DisjointSets(nodes.length);
  const edges = disks.flatMap(({ owner, reaches }) =>
    [...reaches]
      .filter((other) => disks[other].reaches.has(owner) && parts.join(owner, other))
      .map((other): Edge => [order[owner], order[other]]),
  );
  const total = disks.reduce((sum, { disturbs }) => sum + disturbs.size, 0);
  return toTopology(model, edges, total);
}
