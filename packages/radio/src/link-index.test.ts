import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findLink, indexLinks } from './link-index.js';
import { smallNetworks } from './network.fixture.js';

test('the index agrees with a search of the link list', () => {
  fc.assert(
    fc.property(smallNetworks, (network) => {
      const index = indexLinks(network);
      const { ids, incoming, incomingOffsets } = index;
      const position = (a: number, b: number) =>
        network.links.findIndex(({ from, to }) => from === ids[a] && to === ids[b]);
      for (const to of ids.keys()) {
        const heard = incoming.subarray(incomingOffsets[to], incomingOffsets[to + 1]);
        const senders = [...ids.keys()].filter((from) => position(from, to) >= 0);
        expect([...heard].map((link) => index.from[link])).toEqual(senders);
        for (const from of ids.keys()) {
          const link = findLink(index, from, to);
          expect(index.source[link] ?? -1).toBe(position(from, to));
          if (link < 0) continue;
          expect(index.pdr[link]).toBe(network.links[position(from, to)].pdr);
          expect(index.source[index.reverse[link]] ?? -1).toBe(position(to, from));
        }
      }
    }),
  );
});

test('a link to a node that is not listed is refused', () => {
  const network = { nodes: [{ id: 'a' }], links: [{ from: 'a', to: 'b', pdr: 1 }] };
  expect(() => indexLinks(network)).toThrow('link "a" → "b": unknown node "b"');
});
