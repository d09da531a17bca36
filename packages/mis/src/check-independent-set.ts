import { quote, toVerdict, type Verdict } from '@motewise/core';
import { neighborsOf, toGraph, type Graph, type GraphLike } from '@motewise/graph';
import { readIds } from './input.js';

/** Checks that no two of `nodes` are adjacent, and that no node of the graph could be added. */
export function checkIndependentSet(graph: GraphLike, nodes: readonly string[]): Verdict {
  graph = toGraph(graph);
  nodes = readIds(nodes);
  return toVerdict(faultsOf(graph, nodes));
}

function* faultsOf(graph: Graph, nodes: readonly string[]): Generator<string> {
  const { ids } = graph;
  const known = new Set(ids);
  const chosen = new Set<string>();
  for (const id of nodes) {
    if (!known.has(id)) yield `node ${quote(String(id))} is not in the graph`;
    else if (chosen.has(id)) yield `node ${quote(id)} is listed twice`;
    chosen.add(id);
  }
  for (const [node, id] of ids.entries()) {
    const chosenNeighbors = neighborsOf(graph, node).filter((other) => chosen.has(ids[other]));
    if (chosen.has(id)) {
      for (const other of chosenNeighbors) {
        if (other > node) yield `nodes ${quote(id)} and ${quote(ids[other])} are adjacent`;
      }
    } else if (chosenNeighbors.length === 0) {
      yield `node ${quote(id)} is not in the set and has no neighbor in it`;
    }
  }
}
