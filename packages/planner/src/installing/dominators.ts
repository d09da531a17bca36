/** By node: the nodes to which it can pass a route from the sink. One that cannot relay has none. */
export type Onward = readonly (readonly number[])[];

/** Stands above all sinks. */
export const OUTSIDE = -1;

export interface Dominators {
  /** The nodes that have a route, the nearest first. */
  readonly order: readonly number[];
  /** By node: the nearest one that all of its routes cross. `OUTSIDE` if there is none, or no route. */
  readonly above: Int32Array;
}

/**
 * Immediate dominators, by the iterative method of Cooper, Harvey and Kennedy. Unlike cut vertices,
 * they allow for nodes that cannot relay. Nodes for which `isThere` is false are left out.
 */
export function findDominators(
  onward: Onward,
  sinks: readonly number[],
  isThere: (node: number) => boolean = () => true,
): Dominators {
  const order = [...sinks];
  const ranks = new Int32Array(onward.length).fill(-1);
  const above = new Int32Array(onward.length).fill(OUTSIDE);
  sinks.forEach((sink, rank) => (ranks[sink] = rank));
  for (const node of order) {
    for (const next of onward[node]) {
      if (ranks[next] >= 0 || !isThere(next)) continue;
      ranks[next] = order.push(next) - 1;
      above[next] = node;
    }
  }

  function common(a: number, b: number): number {
    while (a !== b) {
      if (a === OUTSIDE || b === OUTSIDE) return OUTSIDE;
      if (ranks[a] > ranks[b]) a = above[a];
      else b = above[b];
    }
    return a;
  }

  // Sweeping inward and outward in turn settles a long ring in a few passes.
  for (let [sweep, changed] = [order, true]; changed;) {
    [sweep, changed] = [sweep.toReversed(), false];
    for (const node of sweep) {
      for (const next of onward[node]) {
        const before = above[next];
        above[next] = common(before, node);
        changed ||= above[next] !== before;
      }
    }
  }
  return { order, above };
}

/** By node: those that can pass it a route. */
export function inwardOf(onward: Onward): Onward {
  const inward = onward.map((): number[] => []);
  onward.forEach((nodes, from) => nodes.forEach((to) => inward[to].push(from)));
  return inward;
}

/** `start`, and the nodes that `next` leads to from it through those for which `isThere` is true. */
export function reached(
  next: Onward,
  start: number,
  isThere: (node: number) => boolean,
): Set<number> {
  const found = new Set([start]);
  for (const node of found)
    for (const other of next[node]) if (!found.has(other) && isThere(other)) found.add(other);
  return found;
}
