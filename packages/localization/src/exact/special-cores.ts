import { InputError } from '@motewise/core';
import { neighborsOf, type Graph } from '@motewise/graph';
import type { LengthGraph } from './length-graph.js';

/** For Corollary 4.7: the inner nodes of a depth-first tree, at most twice the least cover (Savage, 1982). */
export function connectedVertexCover(graph: Graph): number[] {
  const cursors = graph.offsets.slice();
  const seen = new Set([0]);
  const inner = new Set([0]);
  for (const path = [0]; path.length > 0;) {
    const node = path[path.length - 1];
    const next = graph.targets[cursors[node]];
    if (cursors[node]++ === graph.offsets[node + 1]) path.pop();
    else if (!seen.has(next)) {
      seen.add(next);
      inner.add(node);
      path.push(next);
    }
  }
  return [...inner];
}

/**
 * For Corollaries 4.5 and 4.9: a node from each of two parts that are fully joined, or in the plane
 * three. The parts are the components of the complement, found in O(nodes + edges).
 */
export function joinCore(graph: LengthGraph): number[] {
  const core: number[] = [];
  let rest = [...graph.ids.keys()];
  while (rest.length > 0 && core.length <= graph.dimensions) {
    const part = rest.splice(0, 1);
    for (const node of part) {
      const joined = new Set(neighborsOf(graph, node));
      for (const other of rest) if (!joined.has(other)) part.push(other);
      rest = rest.filter((other) => joined.has(other));
    }
    core.push(part[0]);
  }
  if (core.length > graph.dimensions) return core;
  const kind = graph.dimensions === 1 ? 'bipartite' : 'tripartite';
  throw new InputError(`has no spanning complete ${kind} graph`, { item: 'network' });
}
