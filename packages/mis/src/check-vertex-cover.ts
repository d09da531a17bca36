import { quote, toVerdict, type Verdict } from '@motewise/core';
import { neighborsOf, type Graph } from '@motewise/graph';

/** Checks that every edge has an end among `nodes`. */
export function checkVertexCover(graph: Graph, nodes: readonly string[]): Verdict {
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
