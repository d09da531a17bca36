import FlatQueue from 'flatqueue';
import type { Arcs } from './arcs.js';
import { NO_ARC } from './rooted-forest.js';

/** A path's last arc, and what its nodes pay, apart from the one that it leads to. */
export interface Path {
  readonly arc: number;
  readonly cost: number;
  readonly before?: Path;
}

/**
 * Dijkstra's algorithm on arcs, since a node pays for the dearer of the arcs by which a path enters
 * and leaves it. Yields the cheapest path to each arc, cheapest first, up to `limit`.
 */
export function* cheapestPaths(
  { offsets, to, reverse }: Arcs,
  sources: readonly number[],
  price: (arc: number) => number,
  limit = Infinity,
): Generator<Path> {
  const queue = new FlatQueue<Path>();
  const known = new Map<number, number>();
  /** By node: the least price of an arc back along a path that has come through. */
  const lowestEntry = new Map<number, number>();

  function leave(node: number, before?: Path): void {
    const back = before ? reverse[before.arc] : NO_ARC;
    const entry = before ? price(back) : 0;
    // A later path is dearer, so it can only gain by a cheaper way in.
    if (entry >= (lowestEntry.get(node) ?? Infinity)) return;
    lowestEntry.set(node, entry);
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const cost = (before?.cost ?? 0) + Math.max(entry, price(arc));
      if (cost > limit) break;
      if (arc === back || lowestEntry.get(to[arc]) === 0 || cost >= (known.get(arc) ?? Infinity))
        continue;
      known.set(arc, cost);
      queue.push({ arc, cost, before }, cost);
    }
  }

  for (const node of sources) leave(node);
  for (let path = queue.pop(); path; path = queue.pop()) {
    if (path.cost > (known.get(path.arc) ?? 0)) continue;
    yield path;
    leave(to[path.arc], path);
  }
}
