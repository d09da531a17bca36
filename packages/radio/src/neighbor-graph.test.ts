import { createGraph } from '@motewise/graph';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { neighborGraph } from './neighbor-graph.js';
import { smallNetworks } from './network.fixture.js';
import { isNeighborPdr } from './network.js';

test('neighbors deliver at least half of their packets both ways', () => {
  fc.assert(
    fc.property(smallNetworks, ({ nodes, links }) => {
      const good = links.filter(({ pdr }) => pdr >= 0.5);
      const mutual = good.filter((a) => good.some((b) => a.from === b.to && a.to === b.from));
      const expected = createGraph(
        nodes.map(({ id }) => id),
        mutual.map(({ from, to }) => [from, to]),
      );
      expect(neighborGraph({ nodes, links })).toEqual(expected);
    }),
  );
});

test('a mean of one half counts, however it was rounded', () => {
  const mean = (0.6 + 0.7 + 0.2) / 3;
  expect(mean).toBeLessThan(0.5);
  expect(isNeighborPdr(mean)).toBe(true);
});
