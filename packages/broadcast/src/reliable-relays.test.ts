import { generateSite, neighborGraph } from '@motewise/radio';
import { expect, test } from 'vitest';
import {
  checkRelays,
  createNetwork,
  reliableRelays,
  selectRelays,
  simulateBroadcast,
} from './index.js';

const site = generateSite({ nodes: 80 });
const graph = neighborGraph(site);
const fewest = selectRelays(graph).relays;
const loadsOf = (relays) =>
  graph.ids.map((id) => Object.values(relays).filter((own) => own.includes(id)).length);

function joined(ids, pairs, pdr) {
  const links = pairs.flatMap(([a, b]) => [
    { from: a, to: b, pdr },
    { from: b, to: a, pdr },
  ]);
  return createNetwork({ nodes: [...ids].map((id) => ({ id })), links });
}

test('reaches the stated share in other runs too, and a higher share takes more transmissions', () => {
  const simulate = (relays) => simulateBroadcast(site, { relays, runs: 4000, seed: 77 });
  expect(simulate(fewest).coverage).toBeLessThan(0.99);
  const sent = [0.99, 0.997].map((delivery) => {
    const { relays, isMet, coverage } = reliableRelays(site, { delivery });
    expect([isMet, checkRelays(graph, relays).faults]).toEqual([true, []]);
    const other = simulate(relays);
    expect(other.coverage).toBeGreaterThanOrEqual(delivery);
    expect(other.coverage).toBeCloseTo(coverage, 2);
    return other.transmissions;
  });
  expect(sent[0]).toBeLessThan(sent[1]);
  expect(sent[1]).toBeLessThan(0.75 * 80);
});

test('adds nothing where no frame is lost', () => {
  expect(reliableRelays(joined('abc', ['ab', 'bc'], 1))).toMatchObject({
    relays: { a: ['b'], b: [], c: ['b'] },
    coverage: 1,
    isMet: true,
  });
});

test('says so where the share is out of reach', () => {
  // Half the sources reach everyone with 0.9, whatever the relays do.
  const { isMet, coverage } = reliableRelays(joined('ab', ['ab'], 0.9));
  expect([isMet, coverage]).toEqual([false, expect.closeTo(0.95, 1)]);
  expect(reliableRelays(joined('abc', ['ab'], 1)).isMet).toBe(false);
});

test('a trial without time assures nothing', () => {
  const { isMet, relays } = reliableRelays(site, { delivery: 0.95, timeLimitMs: 0 });
  expect([isMet, checkRelays(graph, relays).valid]).toEqual([false, true]);
});

test('keeps the given relays and each limit, and repeats from its seed', () => {
  const before = loadsOf(fewest);
  const limits = before.map((load, node) => load + 4 * (node % 2));
  const options = {
    relays: fewest,
    relayLimits: Object.fromEntries(graph.ids.map((id, node) => [id, limits[node]])),
    effort: 0.005,
  };
  const found = reliableRelays(site, options);
  expect(found.total).toBeGreaterThan(Object.values(fewest).flat().length);
  for (const id of graph.ids) expect(found.relays[id]).toEqual(expect.arrayContaining(fewest[id]));
  expect(loadsOf(found.relays).filter((load, node) => load > limits[node])).toEqual([]);
  expect(reliableRelays(site, options)).toEqual(found);
});

test.each([
  [{ delivery: 99.5 }, 'delivery: must be'],
  [{ relays: {} }, 'relays: no relay of node'],
  [{ relayLimits: { nobody: 1 } }, 'relay limit of "nobody"'],
  [{ relayLimits: { 0: -1 } }, 'relay limit of "0": must be'],
])('refuses %j', (options, message) => {
  expect(() => reliableRelays(site, options)).toThrow(message);
});
