import { quote, toVerdict, type Verdict } from '@motewise/core';
import { neighborsOf, toGraph, type Graph, type GraphLike } from '@motewise/graph';

export type Colors = Readonly<Record<string, number>>;

/** Checks that exactly the graph's nodes have a color, and that no edge joins two of one color. */
export function checkColoring(graph: GraphLike, colors: Colors): Verdict {
  graph = toGraph(graph);
  return toVerdict(faultsOf(graph, colors));
}

function* faultsOf(graph: Graph, colors: Colors): Generator<string> {
  const { ids } = graph;
  const known = new Set(ids);
  for (const id of Object.keys(colors)) {
    if (!known.has(id)) yield `node ${quote(id)} is not in the graph`;
  }
  const colorOf = ids.map((id) => (Object.hasOwn(colors, id) ? colors[id] : NaN));
  for (const [node, color] of colorOf.entries()) {
    if (!Number.isInteger(color) || color < 0) {
      yield `node ${quote(ids[node])} has no color that is a whole number from 0`;
      continue;
    }
    for (const other of neighborsOf(graph, node)) {
      if (other > node && colorOf[other] === color) {
        yield `nodes ${quote(ids[node])} and ${quote(ids[other])} are adjacent and share color ${color}`;
      }
    }
  }
}
