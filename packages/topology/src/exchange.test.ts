import { createRandom } from '@motewise/core';
import { distance } from '@motewise/geometry';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySeed, uniform } from './deployments.fixture.js';
import { checkTopology, exchangeLongEdges } from './index.js';

test('leaves a spanning tree with the EX property, and no radius larger', () => {
  fc.assert(
    fc.property(anySeed, (seed) => {
      const [nodes, random] = [uniform(25, seed), createRandom(seed)];
      const edges = nodes.slice(1).map(({ id }) => [id, String(random.int(Number(id)))]);
      const length = (a, b) => distance(nodes[a], nodes[b]);
      const found = exchangeLongEdges({ nodes }, { edges });
      expect(checkTopology({ nodes }, found).faults).toEqual([]);
      const bothWays = (list) =>
        list.flatMap(([a, b]) => [
          [a, b],
          [b, a],
        ]);
      for (const { id } of nodes) {
        const before = bothWays(edges)
          .filter(([a]) => a === id)
          .map(([a, b]) => length(a, b));
        expect(found.settings[id]).toBeLessThanOrEqual(Math.max(...before));
      }
      const rivals = found.edges.flatMap(([a, b], at) =>
        bothWays(found.edges.slice(0, at)).filter(
          ([c, d]) => Math.min(length(a, b), length(c, d)) > Math.max(length(a, d), length(b, c)),
        ),
      );
      expect(rivals).toEqual([]);
    }),
  );
});

test.each([
  [[['0', 'x']], 'edge "0" – "x": names an unknown node'],
  [
    [
      ['0', '1'],
      ['1', '0'],
    ],
    'edge "1" – "0": closes a cycle',
  ],
])('refuses edges that are no forest', (edges, message) => {
  expect(() => exchangeLongEdges({ nodes: uniform(2) }, { edges })).toThrow(message);
});
