import { createRandom } from '@motewise/core';
import { graphWhere } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { beaconConflictGraph, createNetwork, indexLinks } from './index.js';

test('joins the nodes that the rule names, over one-way, weak and interfering links too', () => {
  fc.assert(
    fc.property(fc.nat(70), fc.nat(), (size, seed) => {
      const random = createRandom(seed);
      const all = [...Array(size).keys()];
      const density = random.float() / 2;
      const pdr = all.map((from) =>
        all.map((to) => (from !== to && random.float() < density ? random.int(5) / 4 : NaN)),
      );
      const network = createNetwork({
        nodes: all.map((node) => ({ id: `${node}` })),
        links: all
          .flatMap((from) =>
            all.map((to) => ({ from: `${from}`, to: `${to}`, pdr: pdr[from][to] })),
          )
          .filter((link) => link.pdr >= 0),
      });
      const neighbors = (a: number, b: number) => pdr[a][b] >= 0.5 && pdr[b][a] >= 0.5;
      const jams = (a: number, b: number) =>
        all.some((via) => neighbors(b, via) && pdr[a][via] >= 0);
      const expected = graphWhere(size, (a, b) => neighbors(a, b) || jams(a, b) || jams(b, a));
      expect(beaconConflictGraph(network)).toEqual(expected);
      expect(beaconConflictGraph(indexLinks(network))).toEqual(expected);
    }),
  );
});
