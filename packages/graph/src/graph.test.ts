import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allHops, edgeLists } from './graph.fixture.js';
import { createGraph, graphFromPairs, neighborsOf } from './graph.js';

test('neighbors are ascending, without loops or repeats', () => {
  fc.assert(
    fc.property(edgeLists, ({ ids, edges }) => {
      const graph = createGraph(
        ids,
        edges.map(([a, b]) => [ids[a], ids[b]]),
      );
      const expected = allHops(ids.length, edges).map((row) =>
        [...row.keys()].filter((other) => row[other] === 1),
      );
      expect(ids.map((_, node) => [...neighborsOf(graph, node)])).toEqual(expected);
      expect(graph.targets).toHaveLength(expected.flat().length);
    }),
  );
});

test('an empty graph is ordinary, and any text is an id', () => {
  expect([...createGraph([], []).offsets]).toEqual([0]);
  const graph = createGraph(['__proto__', 'constructor'], [['__proto__', 'constructor']]);
  expect([...graph.targets]).toEqual([1, 0]);
});

test.each([
  ['node "a": duplicate id', () => createGraph(['a', 'a'], [])],
  ['node number 2: its id must be text', () => createGraph(['a', ''], [])],
  ['unknown node "b"', () => createGraph(['a'], [['a', 'b']])],
  ['pairs: has an odd length', () => graphFromPairs(['a'], [0])],
  ['pairs[1]: 1 is not the index of a node', () => graphFromPairs(['a'], [0, 1])],
  ['pairs[0]: -1 is not the index of a node', () => graphFromPairs(['a'], [-1, 0])],
])('bad input is refused with: %s', (message, build) => {
  expect(build).toThrow(message);
});
