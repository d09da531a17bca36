import { InputError } from '@motewise/core';
import Graphology from 'graphology';
import { expect, test } from 'vitest';
import { connectedComponents, createGraph, hopCounts, toGraph, toGraphology } from './index.js';

test('a graphology graph comes in, with its weights and without its directions, and goes out again', () => {
  const theirs = new Graphology({ multi: true });
  theirs.addNode('lone', { weight: 5 });
  for (const [from, to] of ['12', '21', '32', '33']) theirs.mergeEdge(from, to);
  const ours = {
    ...createGraph(
      ['lone', 1, 2, 3],
      [
        [1, 2],
        [2, 3],
      ],
    ),
    weights: [5, 1, 1, 1],
  };
  expect(toGraph(theirs)).toEqual(ours);
  expect(toGraph(JSON.parse(JSON.stringify(theirs)))).toEqual(ours);
  expect([...hopCounts(theirs, 1)]).toEqual([-1, 0, 1, 2]);
  expect(connectedComponents(theirs).map(({ graph }) => graph.weights)).toEqual([[5], [1, 1, 1]]);

  const back = Graphology.from(toGraphology(ours));
  expect([back.type, back.size, back.neighbors('2')]).toEqual(['undirected', 2, ['1', '3']]);
  expect(toGraph(back)).toEqual(ours);
});

test.each([
  undefined,
  null,
  'a',
  [['a', 'b']],
  { a: ['b'] },
  { ids: ['a'] },
  { nodes: ['a'], edges: [] },
])('%j is refused as a graph', (given) => expect(() => toGraph(given)).toThrow(InputError));
