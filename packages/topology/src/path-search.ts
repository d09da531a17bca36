import type { Dijkstra } from '@motewise/graph';
import type { Arcs } from './arcs.js';
import { NO_ARC } from './rooted-forest.js';

/** A path's last arc, and what its nodes pay, apart from the one that it leads to. */
export interface Path {
  readonly arc: number;
  readonly cost: number;
  readonly before?: Path;
}

/**
 * The search runs on arcs, since a node pays for the dearer of the arcs by which a path enters
 * and leaves it. Yields the cheapest path to each arc, cheapest first, up to `limit`.
 * `search` has a place for each arc, and is handed in so that many short searches can share it.
 */
export function* cheapestPaths(
  { offsets, to, reverse }: Arcs,
  search: Dijkstra,
  sources: readonly number[],
  price: (arc: number) => number,
  limit = Infinity,
): Generator<Path> {
  const paths: Path[] = [];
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
      if (arc !== back && lowestEntry.get(to[arc]) !== 0) search.reach(arc, cost, paths.length - 1);
    }
  }

  search.reset();
  for (const node of sources) leave(node);
  for (let arc = search.next(); arc >= 0; arc = search.next()) {
    const via = search.via[arc];
    const path = { arc, cost: search.distances[arc], before: via < 0 ? undefined : paths[via] };
    paths.push(path);
    yield path;
    leave(to[arc], path);
  }
}
