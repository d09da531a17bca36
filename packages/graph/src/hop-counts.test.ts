import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allHops, edgeLists } from './graph.fixture.js';
import { graphFromPairs } from './graph.js';
import { hopCounts } from './hop-counts.js';

test('hop counts agree with Floyd and Warshall', () => {
  fc.assert(
    fc.property(edgeLists, ({ ids, edges }) => {
      const source = ids.length - 1;
      const expected = allHops(ids.length, edges)[source].map((n) => (n === Infinity ? -1 : n));
      expect([...hopCounts(graphFromPairs(ids, edges.flat()), source)]).toEqual(expected);
    }),
  );
});

test('a source outside the graph is refused', () => {
  expect(() => hopCounts(graphFromPairs(['a'], []), 1)).toThrow(/^source: /);
});
