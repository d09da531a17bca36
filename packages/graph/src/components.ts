import { neighborsOf, type Graph } from './graph.js';
import { toGraph, type GraphLike } from './to-graph.js';

export interface Component {
  readonly graph: Graph;
  /** The index in the whole graph of each of the component's nodes, ascending. */
  readonly nodes: Int32Array;
}

/** The connected components, each as a graph of its own; with `keep`, those of the nodes kept. */
export function connectedComponents(
  graph: GraphLike,
  keep: (node: number) => boolean = () => true,
): Component[] {
  graph = toGraph(graph);
  const unvisited = Uint8Array.from(graph.ids, (_, node) => Number(keep(node)));
  const localIndex = new Int32Array(unvisited.length).fill(-1);
  const components: Component[] = [];
  for (let start = 0; start < unvisited.length; start++) {
    if (!unvisited[start]) continue;
    unvisited[start] = 0;
    const found = [start];
    for (const node of found) {
      for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++) {
        if (!unvisited[graph.targets[at]]) continue;
        unvisited[graph.targets[at]] = 0;
        found.push(graph.targets[at]);
      }
    }
    const nodes = Int32Array.from(found).sort();
    nodes.forEach((node, index) => (localIndex[node] = index));
    components.push({ graph: renumber(graph, nodes, localIndex), nodes });
  }
  return components;
}

function renumber(graph: Graph, nodes: Int32Array, localIndex: Int32Array): Graph {
  const offsets = new Int32Array(nodes.length + 1);
  const targets = new Int32Array(
    nodes.reduce((sum, node) => sum + neighborsOf(graph, node).length, 0),
  );
  let size = 0;
  for (let index = 0; index < nodes.length; index++) {
    for (let at = graph.offsets[nodes[index]]; at < graph.offsets[nodes[index] + 1]; at++) {
      const other = localIndex[graph.targets[at]];
      if (other >= 0) targets[size++] = other;
    }
    offsets[index + 1] = size;
  }
  const ids = Array.from(nodes, (node) => graph.ids[node]);
  const { weights } = graph;
  const part = { ids, offsets, targets: targets.subarray(0, size) };
  return weights ? { ...part, weights: Array.from(nodes, (node) => weights[node]) } : part;
}
