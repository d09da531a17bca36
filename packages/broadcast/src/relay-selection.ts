import type { Graph } from '@motewise/graph';
import type { Cover } from './cover-problem.js';

export interface RelaySelection {
  /** For every node, neighbors that together reach all of its two-hop neighbors. */
  readonly relays: Record<string, string[]>;
  /** The number of relays, summed over the nodes. */
  readonly total: number;
  /** No selection has a smaller total. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}

export function toRelaySelection(graph: Graph, covers: readonly Cover[]): RelaySelection {
  const { ids, offsets, targets } = graph;
  const relays = Object.fromEntries(
    covers.map(({ sets }, node) => [
      ids[node],
      sets.toSorted((a, b) => a - b).map((set) => ids[targets[offsets[node] + set]]),
    ]),
  );
  const total = covers.reduce((sum, cover) => sum + cover.sets.length, 0);
  const lowerBound = covers.reduce((sum, cover) => sum + cover.lowerBound, 0);
  return { relays, total, lowerBound, optimal: total === lowerBound };
}
