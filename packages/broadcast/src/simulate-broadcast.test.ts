import { readNetwork } from '@motewise/formats';
import { createNetwork, neighborGraph } from '@motewise/radio';
import { needDataset } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { selectRelays, simulateBroadcast } from './index.js';

const joined = (...pairs: [string, object?][]) =>
  createNetwork({
    links: pairs.flatMap(([[a, b], link]) => [
      { from: a, to: b, pdr: 1, ...link },
      { from: b, to: a, pdr: 1, ...link },
    ]),
  });

test('losses multiply along a chain, whose last node is nobody’s relay', () => {
  const network = joined(['ab', { pdr: 0.8 }], ['bc', { pdr: 0.5 }]);
  const { relays } = selectRelays(neighborGraph(network));
  const { nodes, transmissions } = simulateBroadcast(network, { source: 'a', relays, runs: 5000 });
  expect(nodes.c).toEqual({ received: expect.closeTo(0.4, 1), sent: 0 });
  expect(transmissions).toBeCloseTo(1.8, 1);
});

test('two senders in one slot collide, unless one is much stronger', () => {
  const diamond = (rssiDbm) =>
    joined(['sa'], ['sb'], ['at', { rssiDbm: -70 }], ['bt', { rssiDbm }]);
  const reached = (rssiDbm, jitterSlots) =>
    simulateBroadcast(diamond(rssiDbm), { source: 's', jitterSlots, runs: 4000 }).nodes.t.received;
  expect([reached(-72, 1), reached(undefined, 1), reached(-74, 1)]).toEqual([0, 0, 1]);
  expect(reached(-72, 4)).toBeCloseTo(0.75, 1);
});

test('names an unknown source', () => {
  expect(() => simulateBroadcast(joined(['ab']), { source: 'x' })).toThrow(
    /^source "x": is not a node/,
  );
});

test('on Mercator Grenoble, relays reach most nodes with far fewer transmissions', async (context) => {
  const network = await readNetwork([needDataset(context, 'mercator/grenoble-links.csv.gz')]);
  const relayed = simulateBroadcast(network, {
    relays: selectRelays(neighborGraph(network)).relays,
  });
  expect(relayed.transmissions).toBeLessThan(simulateBroadcast(network).transmissions / 2);
  expect(relayed.coverage).toBeGreaterThan(0.9);
});
