import { quote, toVerdict, type Verdict } from '@motewise/core';
import { neighborsOf, toGraph, type Graph, type GraphLike } from '@motewise/graph';
import { readIds } from './input.js';

/** Checks that every edge has an end among `nodes`. */
export function checkVertexCover(graph: GraphLike, nodes: readonly string[]): Verdict {
  graph = toGraph(graph);
  nodes = readIds(nodes);
  return toVerdict(faultsOf(graph, new Set(nodes)));
}

function* faultsOf(graph: Graph, cover: ReadonlySet<string>): Generator<string> {
  const { ids } = graph;
  const known = new Set(ids);
  for (const id of cover) if (!known.has(id)) yield `node ${quote(String(id))} is not in the graph`;
  for (const [node, id] of ids.entries()) {
    if (cover.has(id)) continue;
    for (const other of neighborsOf(graph, node)) {
      if (other > node && !cover.has(ids[other])) {
        yield `the edge between ${quote(id)} and ${quote(ids[other])} is not covered`;
      }
    }
  }
}
