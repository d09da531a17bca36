import fc from 'fast-check';

/** Small edge lists, with loops, repeats and isolated nodes. */
export const edgeLists = fc.integer({ min: 1, max: 12 }).chain((count) =>
  fc.record({
    ids: fc.constant(Array.from({ length: count }, (_, node) => `n${node}`)),
    edges: fc.array(fc.tuple(fc.nat(count - 1), fc.nat(count - 1)), { maxLength: 24, size: 'max' }),
  }),
);

/** Floyd and Warshall's hop counts between all pairs. */
export function allHops(count: number, edges: [number, number][]): number[][] {
  const nodes = [...Array(count).keys()];
  const hops = nodes.map((a) => nodes.map((b) => (a === b ? 0 : Infinity)));
  for (const [a, b] of edges) if (a !== b) hops[a][b] = hops[b][a] = 1;
  for (const via of nodes) {
    for (const a of nodes) {
      for (const b of nodes) hops[a][b] = Math.min(hops[a][b], hops[a][via] + hops[via][b]);
    }
  }
  return hops;
}
