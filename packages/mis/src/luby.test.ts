import { createRandom } from '@motewise/core';
import { neighborGraph } from '@motewise/radio';
import { anyGraph, diskNetwork } from '@motewise/test-graphs';
import fc from 'fast-check';
import { assert, expect, test } from 'vitest';
import { checkIndependentSet, lubyIndependentSet, LubyNode } from './index.js';

test('ends in a maximal independent set, in step or not', () => {
  fc.assert(
    fc.property(anyGraph(30), fc.constantFrom(1, 0.7, 0.2), fc.nat(), (graph, activity, seed) => {
      const { nodes } = lubyIndependentSet(graph, { activity, seed });
      expect(checkIndependentSet(graph, nodes).faults).toEqual([]);
    }),
    { numRuns: 1000 },
  );
});

test('needs rounds in proportion to the logarithm of the size', () => {
  for (const nodes of [100, 5000]) {
    const { rounds } = lubyIndependentSet(neighborGraph(diskNetwork({ nodes, degree: 12 })));
    expect(rounds).toBeLessThan(5 * Math.log2(nodes));
  }
});

const alwaysMarks = Object.assign(createRandom(), { float: () => 0 });

test('a node without neighbors joins at once, and ignores strangers', () => {
  const node = new LubyNode('a', [], alwaysMarks);
  node.receive({ from: 'stranger', state: 'in', degree: 0 });
  expect(node.step()).toEqual({ from: 'a', state: 'in', degree: 0 });
  expect(node.step()).toBeUndefined();
});

test('two marked neighbors agree on the winner although a degree has since fallen', () => {
  const a = new LubyNode('a', ['b', 'c', 'd'], alwaysMarks);
  const b = new LubyNode('b', ['a'], alwaysMarks);
  const [fromA, fromB] = [a.step(), b.step()];
  assert(fromA && fromB);
  a.receive(fromB);
  b.receive(fromA);
  for (const from of ['c', 'd']) a.receive({ from, state: 'out', degree: 1 });
  expect([a.step()?.state, b.step()?.state]).toEqual(['in', 'marked']);
});
