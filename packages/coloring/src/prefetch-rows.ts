import type { Graph } from '@motewise/graph';

/** A sink for the values read, without which the compiler would drop the reads. */
const sink = new Int32Array(1);

/**
 * Reads both ends of the rows of `nodes[from]` up to `nodes[end - 1]`, ahead of their use. These
 * reads do not wait for each other, so on a graph larger than the cache their misses overlap.
 */
export function prefetchRows(
  { offsets, targets }: Graph,
  nodes: Int32Array,
  from: number,
  end: number,
): void {
  let mixed = 0;
  for (let at = from; at < end; at++) {
    const first = offsets[nodes[at]];
    const last = offsets[nodes[at] + 1] - 1;
    if (first <= last) mixed ^= targets[first] ^ targets[last];
  }
  sink[0] = mixed;
}
