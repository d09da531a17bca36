import { neighborsOf, type Graph } from '@motewise/graph';

/**
 * Seeks `wanted` paths that share no node from `source` to held nodes (Menger, by augmenting).
 * Returns nothing if it finds them, and else all nodes on its side of the cut.
 */
function cutOff(graph: Graph, held: Uint8Array, source: number, wanted: number): number[] {
  /** The node before each one that a path uses. */
  const before = new Map<number, number>();
  for (let path = 0; path < wanted; path++) {
    // State 2n enters node n, and state 2n + 1 leaves it.
    const parents = new Map([[2 * source + 1, -1]]);
    let end = -1;
    for (const [state] of parents) {
      const node = state >> 1;
      const visit = (next: number): unknown => parents.has(next) || parents.set(next, state);
      const previous = before.get(node);
      if (state % 2 === 1) {
        for (const other of neighborsOf(graph, node)) if (other !== source) visit(2 * other);
        if (previous !== undefined) visit(2 * node);
      } else if (previous !== undefined) visit(2 * previous + 1);
      else if (!held[node]) visit(2 * node + 1);
      else {
        end = state;
        break;
      }
    }
    if (end < 0)
      return [...parents.keys()].filter((state) => state % 2 === 1).map((state) => state >> 1);
    for (let state = end; state >= 0; state = parents.get(state) ?? -1) {
      if (state % 2 === 1) continue;
      const from = (parents.get(state) ?? 0) >> 1;
      if (from === state >> 1) before.delete(from);
      else before.set(state >> 1, from);
    }
  }
  return [];
}

/**
 * Marks the nodes with `paths` separate paths to the `sure` ones. Any other hangs on so few nodes
 * that it can be mirrored or turned about them, whatever the readings say.
 */
export function bracedNodes(graph: Graph, sure: Uint8Array, paths: number): Uint8Array {
  const held = sure.slice();
  const reached = new Set([...sure.keys()].filter((node) => sure[node]));
  const loose = new Uint8Array(sure.length);
  for (const node of reached) {
    if (!held[node] && !loose[node]) {
      for (const each of cutOff(graph, held, node, paths)) loose[each] = 1;
      held[node] = 1 - loose[node];
    }
    for (const other of neighborsOf(graph, node)) reached.add(other);
  }
  return held;
}
