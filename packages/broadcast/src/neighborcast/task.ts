import { InputError, quote } from '@motewise/core';
import { hopCounts, type Graph } from '@motewise/graph';
import { requireFewPaths } from '../cover-problem.js';
import { castCosts, castSizes, type CastCost, type CastCosts } from './cast-costs.js';

export interface NeighborcastRequest {
  /** The node that has the message. */
  readonly root: string;
  readonly cost: CastCost;
}

export interface Neighborcast {
  /** Each sender has received before it sends. */
  readonly casts: { readonly from: string; readonly to: string[] }[];
  readonly cost: number;
  /** No broadcast from this root costs less. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}

export interface Task {
  readonly graph: Graph;
  readonly root: number;
  readonly costs: CastCosts;
  readonly hops: Int32Array;
}

/** Whom each node receives from; `NO_PARENT` for the root. */
export type Parents = Int32Array;
export const NO_PARENT = -1;

const NAMED_NODES = 5;
/** Sums of the same costs in another order differ by less than this share. */
export const TOLERANCE = 1e-9;

export function toTask(graph: Graph, request: NeighborcastRequest): Task {
  const { ids, offsets } = graph;
  const root = ids.indexOf(request.root);
  const item = `root ${quote(String(request.root))}`;
  if (root < 0) throw new InputError('is not a node of the graph', { item });
  const hops = hopCounts(graph, root);
  const cutOff = ids.filter((_, node) => hops[node] < 0);
  if (cutOff.length > 0) {
    const more = cutOff.length > NAMED_NODES ? ` and ${cutOff.length - NAMED_NODES} more` : '';
    throw new InputError(
      `cannot reach ${cutOff.slice(0, NAMED_NODES).map(quote).join(', ')}${more}`,
      { item },
    );
  }
  const degree = ids.reduce(
    (most, _, node) => Math.max(most, offsets[node + 1] - offsets[node]),
    0,
  );
  const task = { graph, root, hops, costs: castCosts(request.cost, degree) };
  if (!isSettledByShape(task)) requireFewPaths(graph);
  return task;
}

/**
 * A tree has one broadcast. And if the root reaches everyone, it can make any other sender's
 * transmissions itself. Either way a breadth-first tree is optimal.
 */
export function isSettledByShape({ graph: { ids, targets }, hops }: Task): boolean {
  return targets.length === 2 * (ids.length - 1) || hops.every((count) => count <= 1);
}

export function childCounts(parents: Parents): Int32Array {
  const counts = new Int32Array(parents.length);
  for (const parent of parents) if (parent !== NO_PARENT) counts[parent]++;
  return counts;
}

export function treeCost({ costs }: Task, parents: Parents): number {
  return childCounts(parents).reduce((sum, count) => sum + costs.total[count], 0);
}

export function toNeighborcast(task: Task, parents: Parents, bound: number): Neighborcast {
  const { ids } = task.graph;
  const children = ids.map((): number[] => []);
  parents.forEach((parent, node) => children[parent]?.push(node));
  const casts: Neighborcast['casts'] = [];
  const order = [task.root];
  for (const sender of order) {
    let served = 0;
    for (const size of castSizes(task.costs, children[sender].length)) {
      const to = children[sender].slice(served, (served += size));
      casts.push({ from: ids[sender], to: to.map((node) => ids[node]) });
    }
    for (const child of children[sender]) order.push(child);
  }
  const cost = treeCost(task, parents);
  const optimal = isSettledByShape(task) || bound >= cost * (1 - TOLERANCE);
  return { casts, cost, lowerBound: optimal ? cost : bound, optimal };
}

/** A breadth-first tree in which only some nodes send. */
export function breadthFirstTree(
  { graph, root }: Task,
  sends: (node: number) => boolean = () => true,
): Parents {
  const parents = new Int32Array(graph.ids.length).fill(NO_PARENT);
  const order = [root];
  for (const sender of order) {
    if (!sends(sender)) continue;
    for (let at = graph.offsets[sender]; at < graph.offsets[sender + 1]; at++) {
      const node = graph.targets[at];
      if (node === root || parents[node] !== NO_PARENT) continue;
      parents[node] = sender;
      order.push(node);
    }
  }
  return parents;
}
