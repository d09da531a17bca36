import { InputError, requireNumber } from '@motewise/core';

/** A directed arc between nodes that are numbered from 0. Its capacity may be `Infinity`. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly capacity: number;
}

export interface Flow {
  /** `Infinity` if a path has no limit; the other two fields then mean nothing. */
  readonly value: number;
  /** By arc. */
  readonly flows: Float64Array;
  /** By node: 1 on the source's side of a minimum cut. */
  readonly sourceSide: Uint8Array;
}

/** A maximum flow and a minimum cut, by Dinic's algorithm: O(nodes² × arcs), and far less in practice. */
export function maxFlow(
  nodeCount: number,
  arcs: readonly Arc[],
  source: number,
  sink: number,
): Flow {
  const isNode = {
    integer: true,
    min: 0,
    max: requireNumber(nodeCount, 'nodeCount', { integer: true, min: 2 }) - 1,
  };
  if (requireNumber(source, 'source', isNode) === requireNumber(sink, 'sink', isNode)) {
    throw new InputError('must differ from the source', { item: 'sink' });
  }
  // Residual arc 2n is arc n, and 2n + 1 its reverse. Each node's are a linked list.
  const [heads, next] = [new Int32Array(2 * arcs.length), new Int32Array(2 * arcs.length)];
  const [first, room] = [new Int32Array(nodeCount).fill(-1), new Float64Array(2 * arcs.length)];
  for (const [at, { from, to, capacity }] of arcs.entries()) {
    if (!(capacity >= 0)) requireNumber(capacity, `arc ${at}: capacity`, { min: 0 });
    if (first[from] === undefined || first[to] === undefined)
      requireNumber(NaN, `arc ${at}: each end`, isNode);
    [heads[2 * at], next[2 * at], first[from], room[2 * at]] = [to, first[from], 2 * at, capacity];
    [heads[2 * at + 1], next[2 * at + 1], first[to]] = [from, first[to], 2 * at + 1];
  }
  const levels = new Int32Array(nodeCount);

  function findLevels(): boolean {
    levels.fill(-1)[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (let arc = first[node]; arc >= 0; arc = next[arc]) {
        if (room[arc] <= 0 || levels[heads[arc]] >= 0) continue;
        levels[heads[arc]] = levels[node] + 1;
        queue.push(heads[arc]);
      }
    }
    return levels[sink] >= 0;
  }

  /** Fills one shortest path, and returns what it added; 0 if none is left. `untried` only moves forward. */
  function augment(untried: Int32Array): number {
    const path: number[] = [];
    for (
      let node = source;
      node !== sink;
      node = path.length > 0 ? heads[path[path.length - 1]] : source
    ) {
      let arc = untried[node];
      while (arc >= 0 && !(room[arc] > 0 && levels[heads[arc]] === levels[node] + 1))
        arc = next[arc];
      untried[node] = arc;
      if (arc >= 0) path.push(arc);
      else if (path.pop() === undefined) return 0;
      else levels[node] = -1;
    }
    const added = path.reduce((least, arc) => Math.min(least, room[arc]), Infinity);
    for (const arc of added < Infinity ? path : [])
      [room[arc], room[arc ^ 1]] = [room[arc] - added, room[arc ^ 1] + added];
    return added;
  }

  let value = 0;
  while (value < Infinity && findLevels()) {
    const untried = first.slice();
    for (let added = 1; added > 0 && value < Infinity; value += added) added = augment(untried);
  }
  const flows = Float64Array.from(arcs, (_, at) => room[2 * at + 1]);
  return { value, flows, sourceSide: Uint8Array.from(levels, (level) => Number(level >= 0)) };
}
