import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allHops, edgeLists } from './graph.fixture.js';
import { graphFromPairs } from './graph.js';
import { spanningForest } from './spanning-forest.js';

test('each parent is a neighbor one hop nearer to the first node of the component', () => {
  fc.assert(
    fc.property(edgeLists, ({ ids, edges }) => {
      const { parents, roots } = spanningForest(graphFromPairs(ids, edges.flat()));
      const hops = allHops(ids.length, edges);
      hops.forEach((row, node) => {
        const [root, parent] = [row.findIndex(Number.isFinite), parents[node]];
        expect(roots[node]).toBe(root);
        if (node === root) expect(parent).toBe(-1);
        else expect([row[parent], hops[parent][root]]).toEqual([1, row[root] - 1]);
      });
    }),
  );
});
