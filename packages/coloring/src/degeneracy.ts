import type { Graph } from '@motewise/graph';
import { prefetchRows } from './prefetch-rows.js';

export interface Degeneracy {
  /** The nodes as they go when the one of least remaining degree is removed again and again. */
  readonly order: Int32Array;
  /** Each node's place in `order`. */
  readonly position: Int32Array;
  /** Each node's number of neighbors later in `order`. */
  readonly laterDegree: Int32Array;
}

const REMOVED = -1;
/** Small, as a node that reaches the ceiling is soon removed. */
const PREFETCH_BATCH = 4;

/** Takes O(nodes + edges). */
export function degeneracyOrder(graph: Graph): Degeneracy {
  const { order, degreeAtTurn } = removeInTurn(graph);
  const position = new Int32Array(order.length);
  const laterDegree = new Int32Array(order.length);
  for (let turn = 0; turn < order.length; turn++) {
    position[order[turn]] = turn;
    laterDegree[order[turn]] = degreeAtTurn[turn];
  }
  return { order, position, laterDegree };
}

/** A byte each where that is enough, so that more of them stay in the cache. */
function degreesOf({ ids, offsets }: Graph): { degree: Int8Array | Int32Array; highest: number } {
  let highest = 0;
  for (let node = 0; node < ids.length; node++) {
    highest = Math.max(highest, offsets[node + 1] - offsets[node]);
  }
  const degree = new (highest < 128 ? Int8Array : Int32Array)(ids.length);
  for (let node = 0; node < ids.length; node++) degree[node] = offsets[node + 1] - offsets[node];
  return { degree, highest };
}

/**
 * Only the nodes at or below a rising ceiling wait in stacks, one for each degree, so most edges
 * cost a single decrement. Stacks also keep the removals close together in the graph.
 */
function removeInTurn(graph: Graph): { order: Int32Array; degreeAtTurn: ArrayLike<number> } {
  const { ids, offsets, targets } = graph;
  const size = ids.length;
  const { degree, highest } = degreesOf(graph);
  const order = new Int32Array(size);
  const degreeAtTurn = degree.slice();
  const remaining = new Int32Array(size);
  for (let node = 0; node < size; node++) remaining[node] = node;
  const upcoming = new Int32Array(PREFETCH_BATCH + highest);
  // A node is stacked again whenever its degree falls; the entries left behind are skipped.
  const stacks: number[][] = [];
  let upcomingCount = 0;
  let remainingCount = size;
  let removed = 0;

  for (let ceiling = 0; removed < size; ceiling++) {
    stacks.push([]);
    let kept = 0;
    for (let at = 0; at < remainingCount; at++) {
      const node = remaining[at];
      if (degree[node] === ceiling) stacks[ceiling].push(node);
      else if (degree[node] > ceiling) remaining[kept++] = node;
    }
    remainingCount = kept;

    for (let least = ceiling; least <= ceiling;) {
      const node = stacks[least].pop();
      if (node === undefined) least++;
      if (node === undefined || degree[node] !== least) continue;
      degree[node] = REMOVED;
      degreeAtTurn[removed] = least;
      order[removed++] = node;
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        const left = --degree[targets[at]];
        // Unsigned, the negative degrees of removed nodes are above any ceiling.
        if (left >>> 0 > ceiling) continue;
        stacks[left].push(targets[at]);
        if (left === ceiling) upcoming[upcomingCount++] = targets[at];
      }
      if (upcomingCount >= PREFETCH_BATCH) {
        prefetchRows(graph, upcoming, 0, upcomingCount);
        upcomingCount = 0;
      }
      least = Math.max(0, least - 1);
    }
  }
  return { order, degreeAtTurn };
}

/** The clique that remains at the end of the removals. */
export function terminalClique({ order, laterDegree }: Degeneracy): number[] {
  const clique: number[] = [];
  for (let at = order.length - 1; at >= 0 && laterDegree[order[at]] === clique.length; at--) {
    clique.push(order[at]);
  }
  return clique;
}
