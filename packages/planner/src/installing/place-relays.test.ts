import { createRandom } from '@motewise/core';
import { createNetwork, generateSite } from '@motewise/radio';
import { describe, expect, test } from 'vitest';
import { checkPlan } from '../check/check-plan.js';
import { tangle } from '../networks.fixture.js';
import { planSleepingNetwork } from '../sleeping/plan-sleeping.js';
import { placeRelays } from './place-relays.js';
import { findSinglePoints } from './single-points.js';

const DAY = { periodMs: 86_400_000, deadlineMs: 86_400_000 };
const seeds = (count) => [...Array(count).keys()];

/** By flooding from node "0". */
function served({ nodes, links }, dead?) {
  const isGood = (from, to) =>
    links.some((link) => link.from === from && link.to === to && link.pdr >= 0.5);
  const found = new Set([nodes[0]]);
  for (const node of found) {
    if (node !== nodes[0] && node.relay === false) continue;
    for (const next of nodes)
      if (next.id !== dead && !next.offline && isGood(node.id, next.id) && isGood(next.id, node.id))
        found.add(next);
  }
  return [...found].map(({ id }) => id);
}

const safeIn = (network) =>
  network.nodes.slice(1).reduce((safe, { id: dead }) => {
    const left = served(network, dead);
    return safe.filter((id) => id === dead || left.includes(id));
  }, served(network));

const subsetsOf = (items) =>
  seeds(2 ** items.length).map((bits) => items.filter((_, at) => bits & (1 << at)));

/** Each node is in range of an earlier one, and each site near a node. */
function straggle(seed, nodeCount, siteCount) {
  const random = createRandom(seed);
  const nodes = [{ id: '0', x: 0, y: 0 }];
  const near = (id, lengthM) => {
    const [{ x, y }, angle] = [nodes[random.int(nodes.length)], 7 * random.float()];
    return { id, x: x + lengthM * Math.cos(angle), y: y + lengthM * Math.sin(angle) };
  };
  while (nodes.length < nodeCount)
    nodes.push({ ...near(`${nodes.length}`, 9.5), relay: random.int(8) > 0 });
  return { nodes, sites: seeds(siteCount).map((at) => near(`site ${at}`, 2 + 6 * random.float())) };
}

const inRange = (...nodes) => createNetwork({ nodes: nodes.flat(), rangeM: 10 });
const row = (...xs) => xs.map((x, at) => ({ id: `${at}`, x, y: 0 }));

test('single points are those that killing each node in turn shows', () => {
  let found = 0;
  for (const seed of seeds(150)) {
    const { nodes, links } = tangle(9, seed);
    const marked = nodes.map((node, at) => ({
      ...node,
      relay: (at + seed) % 5 > 0,
      offline: at === 1 + (seed % 20),
    }));
    const network = { nodes: marked, links };
    const { points, cutOffBy, atRisk } = findSinglePoints(network, { sink: '0' });
    const lost = (dead) =>
      served(network).filter((id) => id !== dead && !served(network, dead).includes(id));
    for (const { id } of nodes.slice(1)) {
      expect(cutOffBy(id).sort()).toEqual(lost(id).sort());
      expect(points.find((point) => point.id === id)?.cutOffCount ?? 0).toBe(lost(id).length);
    }
    expect(atRisk.length).toBe(served(network).length - safeIn(network).length);
    found += points.length;
  }
  expect(found).toBeGreaterThan(50);
});

describe('against single deaths', () => {
  const options = { sink: '0', rangeM: 10, periodMs: 60_000, effort: 0.05 };

  test('the relays are as few as brute force finds, and the bound says so', () => {
    const counts = seeds(30).map((seed) => {
      const { nodes, sites } = straggle(seed, 9, 8);
      const connect = seed % 2 === 0;
      const wanted = connect ? nodes.map(({ id }) => id) : served(inRange(nodes));
      const curable = safeIn(inRange(nodes, sites)).filter((id) => wanted.includes(id));
      const protects = (network) =>
        ((safe) => curable.every((id) => safe.includes(id)))(safeIn(network));
      const fewest = subsetsOf(sites)
        .sort((a, b) => a.length - b.length)
        .find((some) => protects(inRange(nodes, some))).length;
      const result = placeRelays(inRange(nodes), { ...options, sites, connect });
      expect([result.relays.length, result.lowerBound]).toEqual([fewest, fewest]);
      expect(protects(inRange(nodes, result.relays))).toBe(true);
      expect(result.stillAtRisk.toSorted()).toEqual(
        wanted.filter((id) => !curable.includes(id)).sort(),
      );
      if (result.isMet) {
        const anywhere = placeRelays(inRange(nodes), { ...options, connect });
        expect(anywhere.lowerBound).toBeLessThanOrEqual(Math.min(fewest, anywhere.relays.length));
        expect(safeIn(inRange(nodes, anywhere.relays))).toEqual(expect.arrayContaining(wanted));
      }
      return fewest;
    });
    expect(Math.max(...counts)).toBeGreaterThanOrEqual(3);
  });

  test('a far node is joined by two chains, and the plan serves it', () => {
    const result = placeRelays(inRange(row(0, 5, 35)), { sink: '0', rangeM: 10, connect: true });
    expect(result).toMatchObject({ isMet: true, plan: { formatVersion: 1, unreachable: [] } });
    expect(result.relays.length).toBeLessThanOrEqual(6);
    expect(safeIn(result.network)).toContain('2');
  });

  test('the fitted path loss places relays on a measured site', () => {
    const site = generateSite({ nodes: 30, spacingM: 22, seed: 3 });
    const { atRisk } = findSinglePoints(site, { sink: '0' });
    const { network, plan, relays } = placeRelays(site, { ...options, rangeM: undefined });
    expect([atRisk.length, relays.length]).not.toContain(0);
    expect(safeIn(network)).toEqual(expect.arrayContaining(atRisk));
    expect(checkPlan(plan, network).faults).toEqual([]);
  });

  test('sites in degrees lie on the same plane as the nodes', () => {
    const at = (id, northM) => ({ id, lat: 50 + northM / 111_229, lon: 8 });
    const network = { ...inRange(row(0, 9, 18)), nodes: [at('0', 0), at('1', 9), at('2', 18)] };
    const { relays } = placeRelays(network, {
      ...options,
      sites: [at('far', 900), at('near', 9.5), at('farther', 990)],
    });
    expect(relays.map(({ id }) => id)).toEqual(['near']);
  });
});

describe('for a longer life', () => {
  const options = { sink: '0', rangeM: 10, periodMs: 5000, effort: 0.1 };

  test.each([1, 2, 3, 4])(
    'the relays are as few as planning every choice finds: seed %i',
    (seed) => {
      const { nodes, sites } = straggle(seed, 12, 4);
      const lives = subsetsOf(sites).map((some) => ({
        count: some.length,
        years: planSleepingNetwork(
          inRange(
            nodes,
            some.map((site) => ({ ...site, ...DAY })),
          ),
          options,
        ).report.lifetimeYears.min,
      }));
      const longest = Math.max(...lives.map(({ years }) => years));
      const lifetimeYears = 0.97 * longest;
      const fewest = Math.min(
        ...lives.flatMap(({ years, count }) => (years >= lifetimeYears ? count : [])),
      );
      const result = placeRelays(inRange(nodes), { ...options, sites, lifetimeYears });
      expect([result.isMet, result.relays.length]).toEqual([true, fewest]);
      expect(result.lowerBound).toBeLessThanOrEqual(fewest);
      expect(result.lifetimeYears.upperBound).toBeGreaterThanOrEqual(longest);
    },
  );

  /** Eight leaves behind node "1". */
  const funnel = inRange(row(0, 9, ...seeds(8).map((at) => 17 + at / 10)));

  test('one relay beside a bottleneck shares its load', () => {
    const before = planSleepingNetwork(funnel, options).report.lifetimeYears.min;
    const result = placeRelays(funnel, { ...options, lifetimeYears: 1.5 * before });
    expect(result).toMatchObject({
      optimal: true,
      relays: [{ id: 'relay-1', ...DAY }],
      lifetimeYears: { before },
    });
    expect(result.plan.report.lifetimeYears.min).toBeGreaterThanOrEqual(1.5 * before);
  });

  test('anywhere takes no more relays than a few good sites do', () => {
    const spots = [
      [0, 0],
      [10, 0],
      [20, 0],
      [10, 10],
      [21, 8],
    ].map(([x, y], at) => ({ id: `${at}`, x, y }));
    const network = createNetwork({ nodes: spots, rangeM: 12 });
    const goal = { ...options, effort: 1, rangeM: 12, lifetimeYears: 7 };
    const sites = [
      { id: 'a', x: 10, y: 0 },
      { id: 'b', x: 11, y: 4 },
    ];
    const [given, anywhere] = [sites, undefined].map((sites) =>
      placeRelays(network, { ...goal, sites }),
    );
    expect([given.isMet, anywhere.isMet]).toEqual([true, true]);
    expect(anywhere.relays.length).toBeLessThanOrEqual(given.relays.length);
  });

  test('a life that no relay can give is said to be out of reach', () => {
    const { isMet, optimal, relays, lifetimeYears } = placeRelays(funnel, {
      ...options,
      lifetimeYears: 40,
    });
    expect([isMet, optimal, relays, lifetimeYears.upperBound < 40]).toEqual([
      false,
      false,
      [],
      true,
    ]);
  });
});

test.each([
  [{}, "a relay's reach: is unknown: give a range"],
  [{ rangeM: 10, sites: [{ id: '1', x: 0, y: 0 }] }, 'site "1": has the id of a node'],
  [{ rangeM: 10, sites: [{ id: 'roof' }] }, 'site "roof": has no position'],
  [{ rangeM: 10, sites: [{ id: 'roof', lat: 1, lon: 2 }] }, 'must have x and y'],
  [{ rangeM: 10, lifetimeYears: 5 }, 'no period is given'],
  [{ rangeM: 10, maxRelays: 5 }, 'maxRelays: does not apply'],
])('%j is refused', (options, message) => {
  expect(() => placeRelays(inRange(row(0, 9, 18)), { sink: '0', ...options })).toThrow(message);
});
