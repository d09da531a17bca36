import { InputError, listReader, quote, readId } from '@motewise/core';

/**
 * An undirected graph without loops or parallel edges, in compressed adjacency form. Node `i` is
 * named `ids[i]`; its neighbors are `targets[offsets[i]]` up to `targets[offsets[i + 1] - 1]`, ascending.
 */
export interface Graph {
  readonly ids: readonly string[];
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  /** By node, where the nodes have weights. */
  readonly weights?: readonly number[];
}

/** Maps each id to its position, refusing a repeated id or one that is not text. */
export function indexIds(ids: readonly string[]): Map<string, number> {
  const indexOf = new Map<string, number>();
  ids.forEach((id, index) => {
    if (typeof id !== 'string' || id === '') {
      throw new InputError('its id must be text and not empty', {
        item: `node number ${index + 1}`,
      });
    }
    if (indexOf.has(id)) throw new InputError('duplicate id', { item: `node ${quote(id)}` });
    indexOf.set(id, index);
  });
  return indexOf;
}

const readIds = listReader('ids', readId);

/** Builds a graph from named nodes and edges. Numbers are taken as text; loops and repeated edges are dropped. */
export function createGraph(
  ids: readonly (string | number)[],
  edges: Iterable<readonly [string | number, string | number]>,
): Graph {
  const names = readIds(ids) as readonly string[];
  const indexOf = indexIds(names);
  if (typeof edges?.[Symbol.iterator] !== 'function')
    throw new InputError('must be a list of pairs of ids', { item: 'edges' });
  const pairs: number[] = [];
  for (const edge of edges) {
    if (edge?.[1] === undefined)
      throw new InputError('must be a pair of ids', { item: `edges[${pairs.length / 2}]` });
    for (const id of [edge[0], edge[1]]) {
      const index = indexOf.get(readId(id) as string);
      if (index === undefined) {
        const item = `edge ${quote(String(edge[0]))} – ${quote(String(edge[1]))}`;
        throw new InputError(`unknown node ${quote(String(id))}`, { item });
      }
      pairs.push(index);
    }
  }
  return graphFromPairs([...names], pairs);
}

/**
 * Builds a graph from node indices, two for each edge, in O(nodes + edges).
 * Loops and repeated edges are dropped. The ids are taken to be distinct.
 */
export function graphFromPairs(ids: readonly string[], pairs: ArrayLike<number>): Graph {
  const count = ids.length;
  if (pairs.length % 2 !== 0) throw new InputError('has an odd length', { item: 'pairs' });
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < pairs.length; at++) {
    const node = pairs[at];
    if (node >>> 0 !== node || node >= count) {
      throw new InputError(`${node} is not the index of a node`, { item: `pairs[${at}]` });
    }
    starts[node + 1]++;
  }
  for (let node = 0; node < count; node++) starts[node + 1] += starts[node];

  const unsorted = new Int32Array(pairs.length);
  const ends = starts.slice();
  for (let at = 0; at < pairs.length; at++) unsorted[ends[pairs[at]]++] = pairs[at ^ 1];

  // Transposing a symmetric matrix sorts its rows, which puts repeats side by side.
  const targets = new Int32Array(pairs.length);
  ends.set(starts);
  for (let node = 0; node < count; node++) {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const other = unsorted[at];
      const repeated = ends[other] > starts[other] && targets[ends[other] - 1] === node;
      if (other !== node && !repeated) targets[ends[other]++] = node;
    }
  }

  const offsets = new Int32Array(count + 1);
  for (let node = 0; node < count; node++) {
    if (offsets[node] !== starts[node]) targets.copyWithin(offsets[node], starts[node], ends[node]);
    offsets[node + 1] = offsets[node] + ends[node] - starts[node];
  }
  const size = offsets[count];
  return { ids, offsets, targets: size === targets.length ? targets : targets.slice(0, size) };
}

/** The indices of a node's neighbors: a view, not a copy. */
export function neighborsOf(graph: Graph, node: number): Int32Array {
  return graph.targets.subarray(graph.offsets[node], graph.offsets[node + 1]);
}
