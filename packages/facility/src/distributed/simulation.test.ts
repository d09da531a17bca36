import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anySite, bruteForce, distancesOf } from '../brute-force.fixture.js';
import { checkPlacement, FacilitySimulation } from '../index.js';
import { uniformSite } from '../problems.fixture.js';

/** The rounded radii, by bisection on their definition. */
function radiiOf(site, epsilon) {
  return distancesOf(site).map((row, node) => {
    let [low, high] = [0, site.nodes[node].openingCost];
    while (high - low > 1e-9) {
      const middle = (low + high) / 2;
      const paid = row.reduce(
        (sum, gap) => sum + Math.max(0, middle - gap ** (site.exponent ?? 1)),
        0,
      );
      if (paid < site.nodes[node].openingCost) low = middle;
      else high = middle;
    }
    return (1 + epsilon) ** Math.ceil(Math.log(high) / Math.log(1 + epsilon));
  });
}

/** Definition 1. A client of `five` may lie twice as far from its facility. */
function expectInvariant(site, { open }, { algorithm, epsilon }) {
  const [radii, distances] = [radiiOf(site, epsilon), distancesOf(site)];
  const facilities = open.map((id) => site.nodes.findIndex((node) => node.id === id));
  const broken = site.nodes.filter((_, node) => {
    const isOpen = facilities.includes(node);
    const reach =
      (isOpen || algorithm === 'three' ? 2 : 4) * radii[node] ** (1 / (site.exponent ?? 1));
    const serves = (other) =>
      other !== node && radii[other] <= radii[node] && distances[node][other] <= reach;
    return isOpen === facilities.some(serves);
  });
  expect(broken).toEqual([]);
}

/** Moves a facility, adds a node beside it or removes it, and says where that happened. */
function disturb(site, { open }, event, random) {
  const chosen = open[random.int(open.length)];
  const node = site.nodes.find(({ id }) => id === chosen);
  const near = { ...node, x: node.x + 2 * random.normal(), y: node.y + random.normal() };
  const others = site.nodes.filter((other) => other !== node);
  const nodes = [[...others, near], [...site.nodes, { ...near, id: `new${event}` }], others][
    event % 3
  ];
  return { next: { ...site, nodes }, places: [node, near] };
}

describe.each(['three', 'five'])('%s', (algorithm) => {
  test('keeps its guarantee at any exponent, measurement error and timing', () => {
    const options = fc.record({
      epsilon: fc.constantFrom(0.01, 0.3, 2),
      measurementError: fc.constantFrom(1, 1, 1.1, 2),
      activity: fc.constantFrom(1, 0.3),
      seed: fc.nat(),
    });
    const holds = (site, options) => {
      const optimum = bruteForce(site);
      fc.pre(optimum < Infinity);
      const placement = new FacilitySimulation({ algorithm, ...options }).settle(site);
      expect(checkPlacement(site, placement).faults).toEqual([]);
      expect(placement.cost).toBeLessThanOrEqual(placement.guarantee * optimum);
    };
    fc.assert(fc.property(anySite, options, holds), { numRuns: 300 });
  });

  test.each([
    [1, 1],
    [2, 0.4],
  ])(
    'restores the invariant after each change (exponent %d, activity %d)',
    (exponent, activity) => {
      const options = { algorithm, epsilon: 0.2, activity };
      const simulation = new FacilitySimulation(options);
      const random = createRandom(exponent);
      let site = { ...uniformSite(80, 3.3), exponent };
      for (let event = 0; event < 18; event++) {
        const placement = simulation.settle(site);
        expectInvariant(site, placement, options);
        site = disturb(site, placement, event, random).next;
      }
    },
  );

  test('a change sways only nodes within the distance of Lemma 1', () => {
    const epsilon = 1;
    const simulation = new FacilitySimulation({ algorithm, epsilon, activity: 0.5 });
    const random = createRandom(3);
    let site = uniformSite(240, 2.7, 1, 40);
    let placement = simulation.settle(site);
    let [changes, outOfReach] = [0, 0];
    const byId = (site) =>
      new Map(radiiOf(site, epsilon).map((radius, at) => [site.nodes[at].id, radius]));
    let before = byId(site);
    for (let event = 0; event < 24; event++) {
      const { next, places } = disturb(site, placement, event, random);
      const after = byId(next);
      const triggers = [
        ...places,
        ...next.nodes.filter(({ id }) => before.get(id) !== after.get(id)),
      ];
      const isNear = ({ id, x, y }) =>
        triggers.some(
          (at) => Math.hypot(at.x - x, at.y - y) <= 4 * (1 + 1 / epsilon) * after.get(id),
        );
      const far = next.nodes.filter((node) => !isNear(node)).map(({ id }) => id);
      placement = simulation.settle(next);
      const { changed } = placement;
      expect(changed.filter((id) => far.includes(id))).toEqual([]);
      changes += changed.length;
      outOfReach += far.length;
      [site, before] = [next, after];
    }
    expect(changes).toBeGreaterThan(5);
    expect(outOfReach).toBeGreaterThan(24 * 120);
  });

  test('an unchanged site needs no message, and a new demand is heard', () => {
    const simulation = new FacilitySimulation({ algorithm, measurementError: 1.2 });
    const site = uniformSite(60, 5);
    const { open } = simulation.settle(site);
    expect(simulation.settle(site)).toMatchObject({ open, messages: 0, changed: [] });
    const busy = site.nodes.find(({ id }) => !open.includes(id));
    busy.demand = 1000;
    expect(simulation.settle(site).open).toContain(busy.id);
  });

  test('equals that act at the same instants choose one of them, and then its successor', () => {
    const nodes = ['a', 'b', 'c'].map((id) => ({ id, x: 0, y: 0, openingCost: 0 }));
    for (let seed = 0; seed < 30; seed++) {
      const simulation = new FacilitySimulation({ algorithm, seed });
      const { changed } = simulation.settle({ nodes });
      expect(changed).toHaveLength(1);
      expect(
        simulation.settle({ nodes: nodes.filter(({ id }) => id !== changed[0]) }).changed,
      ).toHaveLength(1);
    }
  });

  test('rounds hardly grow with the size', () => {
    const rounds = (size) =>
      new FacilitySimulation({ algorithm, epsilon: 0.5 }).settle(uniformSite(size, 3)).rounds;
    expect(rounds(1600)).toBeLessThan(4 * rounds(100));
  });
});

test('the guarantees are 3 + ε and 5 + ε without error, and grow as the paper says', () => {
  const guarantee = (options, exponent) =>
    new FacilitySimulation({ epsilon: 3, ...options }).settle({ nodes: [], exponent }).guarantee;
  expect(guarantee({ epsilon: 1e-6 })).toBeCloseTo(3, 4);
  expect(guarantee({ epsilon: 1e-6, algorithm: 'five' })).toBeCloseTo(5, 4);
  expect(guarantee({ measurementError: 2 }, 2)).toBe(16 * 5 ** 2);
  expect(guarantee({ measurementError: 2, algorithm: 'five' }, 2)).toBe(16 * 33 ** 2);
});

test('refuses a table and bad options', () => {
  expect(() => new FacilitySimulation().settle({ facilities: [], clients: [] })).toThrow(
    'need a network',
  );
  expect(() => new FacilitySimulation({ measurementError: 0.5 })).toThrow(
    'measurementError: must be',
  );
  expect(() => new FacilitySimulation({ algorithm: 'four' })).toThrow('algorithm: must be');
});
