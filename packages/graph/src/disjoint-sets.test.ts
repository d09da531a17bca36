import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DisjointSets } from './disjoint-sets.js';
import { allHops, edgeLists } from './graph.fixture.js';

test('two items are in one set exactly if a path of joins connects them', () => {
  fc.assert(
    fc.property(edgeLists, ({ ids, edges }) => {
      const sets = new DisjointSets(ids.length);
      const merges = edges.filter(([a, b]) => sets.join(a, b)).length;
      expect(sets.members().size).toBe(ids.length - merges);
      expect(ids.map((_, a) => ids.map((_, b) => sets.find(a) === sets.find(b)))).toEqual(
        allHops(ids.length, edges).map((row) => row.map(Number.isFinite)),
      );
    }),
  );
});
