import { InputError } from '@motewise/core';
import type { Graph } from '@motewise/graph';

/** One node's choice of relays as set cover: its neighbors are the sets, two-hop nodes the items. */
export interface CoverProblem {
  readonly itemsOf: readonly (readonly number[])[];
  readonly setsOf: readonly (readonly number[])[];
}

export interface Cover {
  readonly sets: readonly number[];
  /** No cover has fewer sets. */
  readonly lowerBound: number;
}

const NEAR = -1;
/** Listing them takes minutes: a million nodes of degree 100, or 2,000 that are all joined. */
const MAX_TWO_HOP_PATHS = 1e10;

export function requireFewPaths({ ids, offsets }: Graph): void {
  const paths = ids.reduce((sum, _, node) => sum + (offsets[node + 1] - offsets[node]) ** 2, 0);
  if (paths > MAX_TWO_HOP_PATHS) {
    const reason = `has ${paths} paths of two hops; the limit is ${MAX_TWO_HOP_PATHS}`;
    throw new InputError(reason, { item: 'graph' });
  }
}

/** Returns a function from a node to its problem, in which set `i` is the node's `i`th neighbor. */
export function coverProblems(graph: Graph): (node: number) => CoverProblem {
  requireFewPaths(graph);
  const { ids, offsets, targets } = graph;
  const lastVisit = new Int32Array(ids.length);
  const itemOf = new Int32Array(ids.length);
  let visit = 0;
  return (node) => {
    visit++;
    const neighbors = [...targets.subarray(offsets[node], offsets[node + 1])];
    for (const near of [node, ...neighbors]) {
      lastVisit[near] = visit;
      itemOf[near] = NEAR;
    }
    const setsOf: number[][] = [];
    const itemsOf = neighbors.map((neighbor, set) => {
      const items: number[] = [];
      for (let at = offsets[neighbor]; at < offsets[neighbor + 1]; at++) {
        const far = targets[at];
        if (lastVisit[far] !== visit) {
          lastVisit[far] = visit;
          itemOf[far] = setsOf.push([]) - 1;
        }
        if (itemOf[far] === NEAR) continue;
        items.push(itemOf[far]);
        setsOf[itemOf[far]].push(set);
      }
      return items;
    });
    return { itemsOf, setsOf };
  };
}
