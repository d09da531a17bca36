import { InputError } from '@motewise/core';
import { createGraph, type Graph } from './graph.js';
import { fromGraphology, type Graphology } from './graphology.js';

/** What every function that wants a graph takes. */
export type GraphLike = Graph | Graphology;

/**
 * Our graph as it is, or a graphology graph in our form: directions are dropped, and a node's attribute
 * `weight` is its weight. Anything else is refused, with what to do about it.
 */
export function toGraph(graph: GraphLike): Graph {
  const given = Object(graph) as Partial<Graph>;
  if (Array.isArray(given.ids) && given.offsets?.length === given.ids.length + 1 && given.targets)
    return graph as Graph;
  const data = fromGraphology(graph);
  if (data) {
    const { nodes, edges } = data;
    const bare = createGraph(
      nodes.map(({ key }) => key),
      edges.map(({ source, target }) => [source, target]),
    );
    const weights = nodes.map(({ attributes }) => attributes?.weight as number | undefined);
    if (weights.every((weight) => weight === undefined)) return bare;
    return { ...bare, weights: weights.map((weight) => weight ?? 1) };
  }
  const reason =
    'links' in given && 'nodes' in given
      ? 'is a network; make a graph of it with neighborGraph or beaconConflictGraph of @motewise/radio'
      : 'must be a graph from createGraph(ids, edges), or one of graphology';
  throw new InputError(reason, { item: 'graph' });
}
