import { InputError } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { nodesWhere } from '../estimate/survey.js';
import { named, type LengthGraph } from './length-graph.js';

/** The core nodes that can be added to `start`, each with `dimensions` neighbors before it. */
function closure(
  graph: LengthGraph,
  core: ReadonlySet<number>,
  start: readonly number[],
): Set<number> {
  const order = new Set(start);
  const counts = new Map<number, number>();
  for (const node of order) {
    for (const other of neighborsOf(graph, node)) {
      const count = (counts.get(other) ?? 0) + 1;
      counts.set(other, count);
      if (count === graph.dimensions && core.has(other)) order.add(other);
    }
  }
  return order;
}

/** Checks that a core dominates, and orders it so that each node has two spots at most. */
export function orderCore(graph: LengthGraph, nodes: readonly number[]): number[] {
  const core = new Set(nodes);
  const inCore = (node: number): number[] =>
    [...neighborsOf(graph, node)].filter((other) => core.has(other));
  const [missed] = nodesWhere(
    graph,
    (node) => !core.has(node) && inCore(node).length < graph.dimensions,
  );
  if (missed !== undefined) {
    const needed = graph.dimensions === 1 ? 'a neighbor' : 'two neighbors';
    throw new InputError(`node ${named(graph, [missed])} needs ${needed} in it`, { item: 'core' });
  }
  const starts =
    graph.dimensions === 1 || core.size === 1
      ? [nodes.slice(0, 1)]
      : nodes.flatMap((node) => inCore(node).map((other) => [node, other]));
  let failed = new Set<number>();
  for (const start of starts) {
    if (start.every((node) => failed.has(node))) continue;
    failed = closure(graph, core, start);
    if (failed.size === core.size) return [...failed];
  }
  throw new InputError(graph.dimensions === 1 ? 'is not connected' : 'has no spanning 2-tree', {
    item: 'core',
  });
}
