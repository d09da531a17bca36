import { neighborsOf, type Graph } from '@motewise/graph';
import { findEdge } from '../estimate/survey.js';

/** A maximal clique: the nodes that earlier cliques hold too, and the new ones. */
export interface Clique {
  readonly shared: number[];
  readonly added: number[];
}

/** Maximum cardinality search (Tarjan and Yannakakis, 1984), in O(nodes + edges). */
function searchOrder(graph: Graph): number[] {
  const counts = new Int32Array(graph.ids.length);
  const buckets = [[...graph.ids.keys()].reverse()];
  const order: number[] = [];
  while (buckets.length > 0) {
    const node = buckets[buckets.length - 1].pop();
    if (node === undefined) buckets.pop();
    if (node === undefined || counts[node] !== buckets.length - 1) continue;
    counts[node] = -1;
    order.push(node);
    for (const other of neighborsOf(graph, node)) {
      if (counts[other] >= 0) (buckets[++counts[other]] ??= []).push(other);
    }
  }
  return order;
}

/** The maximal cliques, each meeting the earlier ones in a clique; or, if the graph is not chordal, a path that shows it. */
export function cliqueSequence(graph: Graph): { cliques: Clique[] } | { chordless: number[] } {
  const ranks = new Int32Array(graph.ids.length).fill(-1);
  const cliques: Clique[] = [];
  let previous = Infinity;
  for (const [rank, node] of searchOrder(graph).entries()) {
    const earlier = [...neighborsOf(graph, node)].filter((other) => ranks[other] >= 0);
    const latest = earlier.reduce(
      (best, other) => (ranks[other] > ranks[best] ? other : best),
      earlier[0],
    );
    const apart = earlier.find((other) => other !== latest && findEdge(graph, latest, other) < 0);
    if (apart !== undefined) return { chordless: [latest, node, apart] };
    if (earlier.length > previous) cliques[cliques.length - 1].added.push(node);
    else cliques.push({ shared: earlier, added: [node] });
    ranks[node] = rank;
    previous = earlier.length;
  }
  return { cliques };
}
