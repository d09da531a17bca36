import type { Budget, Random } from '@motewise/core';
import { neighborsOf, type Graph } from '@motewise/graph';

/** Every edge joins a node to one of its ancestors, so sibling subtrees do not touch. */
export interface EliminationTree {
  /** Each node comes before its parent; the last is the root. */
  readonly order: readonly number[];
  readonly children: readonly (readonly number[])[];
}

/**
 * A tree whose subtrees touch few nodes outside them. Removes the node whose neighbors lack the
 * fewest edges among themselves, adds those edges, and repeats. Takes nodes² bytes.
 */
export function eliminationTree(
  graph: Graph,
  random: Random,
  budget: Budget,
): EliminationTree | undefined {
  const size = graph.ids.length;
  const joined = new Uint8Array(size * size);
  const neighbors = graph.ids.map((): number[] => []);
  // The fraction breaks ties at random.
  const lacking = Float64Array.from(graph.ids, () => random.float());

  function join(a: number, b: number): void {
    let common = 0;
    for (const other of neighbors[a]) {
      if (!joined[b * size + other]) continue;
      lacking[other]--;
      common++;
    }
    lacking[a] += neighbors[a].push(b) - 1 - common;
    lacking[b] += neighbors[b].push(a) - 1 - common;
    joined[a * size + b] = joined[b * size + a] = 1;
    budget.spend(50 + 4 * neighbors[a].length);
  }

  for (let node = 0; node < size; node++) {
    for (const other of neighborsOf(graph, node)) if (other < node) join(node, other);
    if (!budget.spend(size)) return undefined;
  }
  const order: number[] = [];
  while (order.length < size) {
    let node = 0;
    for (let other = 1; other < size; other++) if (lacking[other] < lacking[node]) node = other;
    const around = neighbors[node];
    if (!budget.spend(2 * size + 4 * around.length ** 2)) return undefined;
    for (const a of around) for (const b of around) if (a < b && !joined[a * size + b]) join(a, b);
    for (const other of around) {
      lacking[other] -= neighbors[other].length - around.length;
      neighbors[other].splice(neighbors[other].indexOf(node), 1);
    }
    lacking[node] = Infinity;
    order.push(node);
  }
  return { order, children: childrenOf(order, neighbors) };
}

/** A node's parent is the first to go of the neighbors that it had when it went. */
function childrenOf(order: readonly number[], lastNeighbors: readonly number[][]): number[][] {
  const turnOf = new Int32Array(order.length);
  order.forEach((node, turn) => (turnOf[node] = turn));
  const children = order.map((): number[] => []);
  for (const node of order.slice(0, -1)) {
    children[order[Math.min(...lastNeighbors[node].map((other) => turnOf[other]))]].push(node);
  }
  return children;
}
