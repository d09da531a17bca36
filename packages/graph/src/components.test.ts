import { expect, test } from 'vitest';
import { connectedComponents } from './components.js';
import { createGraph } from './graph.js';

const build = (ids: string, edges: string[]) =>
  createGraph(
    [...ids],
    edges.map(([a, b]) => [a, b] as const),
  );
const graph = build('abcdef', ['ae', 'ec', 'bd']);

test('splits a graph into graphs of their own', () => {
  expect(connectedComponents(graph)).toEqual([
    { graph: build('ace', ['ae', 'ec']), nodes: Int32Array.of(0, 2, 4) },
    { graph: build('bd', ['bd']), nodes: Int32Array.of(1, 3) },
    { graph: build('f', []), nodes: Int32Array.of(5) },
  ]);
});

test('a node that is not kept joins nothing', () => {
  const parts = connectedComponents(graph, (node) => node !== 4).map((part) => part.graph);
  expect(parts).toEqual([build('a', []), build('bd', ['bd']), build('c', []), build('f', [])]);
});
