import { createRandom } from '@motewise/core';
import { connectedComponents, graphFromPairs } from '@motewise/graph';
import { expect, test } from 'vitest';
import { bracedNodes } from './braced.js';

test('a node is braced exactly when no two others cut it off from the anchors', () => {
  const all = [...Array(11).keys()];
  const sure = Uint8Array.from(all, (node) => Number(node < 4));
  for (let seed = 0; seed < 60; seed++) {
    const random = createRandom(seed);
    const graph = graphFromPairs(
      all.map(String),
      Array.from({ length: 50 }, () => random.int(11)),
    );
    const expected = all.map(() => 1);
    for (const [a, b] of all.flatMap((a) => all.slice(a).map((b) => [a, b]))) {
      for (const { nodes } of connectedComponents(graph, (node) => node !== a && node !== b)) {
        if (!nodes.some((node) => sure[node])) nodes.forEach((node) => (expected[node] = 0));
      }
    }
    expect([...bracedNodes(graph, sure, 3)], `seed ${seed}`).toEqual(expected);
  }
});
