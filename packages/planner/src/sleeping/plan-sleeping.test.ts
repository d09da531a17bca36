import { createRandom } from '@motewise/core';
import { generateSite, NRF52840_PROFILE } from '@motewise/radio';
import { describe, expect, it } from 'vitest';
import { checkPlan, parsePlan, planNetwork, planSleepingNetwork, repairPlan } from '../index.js';
import { assemble } from './assemble.js';
import { layBeacons, sharedCells } from './lay-beacons.js';
import { TrackLayer } from './lay-tracks.js';
import { Occupancy } from './occupancy.js';
import { readProblem } from './problem.js';
import { cellsFor } from './retry-cells.js';
import { shapeOf } from './tree-shape.js';

const MINUTE = { sink: 'a', periodMs: 60_000 };

function site(pairs, more = {}, pdr = 0.9) {
  const ids = [...new Set(pairs.join(''))].sort();
  return {
    nodes: ids.map((id) => ({ id, ...more[id] })),
    links: pairs.flatMap(([a, b]) => [
      { from: a, to: b, pdr },
      { from: b, to: a, pdr },
    ]),
  };
}
const DIAMOND = ['ab', 'ac', 'bd', 'cd', 'be', 'ce'];
const parentsOf = ({ nodes }) => Object.fromEntries(nodes.map(({ id, parent }) => [id, parent]));
const without = ({ nodes, links }, gone) => ({
  nodes: nodes.filter(({ id }) => id !== gone),
  links: links.filter(({ from, to }) => from !== gone && to !== gone),
});

it('gives a lone packet the tries that its risk asks for', () => {
  expect([cellsFor(1, 0.9, 1.1e-4), cellsFor(1, 0.5, 1e-3), cellsFor(7, 1, 1e-9)]).toEqual([
    4, 10, 8,
  ]);
});

it("forecasts a lone leaf's radio time as it adds up by hand", () => {
  const [, leaf] = planSleepingNetwork(site(['ab'], {}, 1), MINUTE).nodes;
  // In a minute: 12 shared slots, 6 empty cells down and 6 with a beacon, 2 own beacons, a reading, and 1/30 report.
  const onUs = 12 * 2200 + 6 * 2200 + 6 * (1100 + 2400) + 2 * 2400 + (31 / 30) * (2272 + 200 + 928);
  expect(leaf.dutyCycle).toBeCloseTo(onUs / 60e6, 10);
  const currentUa = 3 + 6500 * leaf.dutyCycle + (1.5 * (26 + 31 / 30)) / 60;
  expect(leaf.lifetimeYears).toBeCloseTo(2400 / (currentUa * 8.766 + 48), 6);
});

it('leans on a node with mains power or a larger battery, and never on an end device', () => {
  for (const c of [{ power: 'mains' }, { batteryMah: 20_000 }])
    expect(parentsOf(planSleepingNetwork(site(DIAMOND, { c }), MINUTE))).toMatchObject({
      d: 'c',
      e: 'c',
    });
  const { d, e } = parentsOf(planSleepingNetwork(site(DIAMOND), MINUTE));
  expect(d).not.toBe(e);
  const plan = planSleepingNetwork(site(DIAMOND, { c: { power: 'mains', relay: false } }), MINUTE);
  expect(parentsOf(plan)).toMatchObject({ d: 'b', e: 'b' });
});

it.each([planNetwork, planSleepingNetwork])(
  'routes through no offline node and no end device: %o',
  (plan) => {
    const whole = plan(site(['ab', 'bc']), MINUTE);
    for (const [b, unreachable, fault] of [
      [{ offline: true }, ['b', 'c'], 'node "b" is marked offline'],
      [{ role: 'leaf' }, ['c'], 'node "c" has the parent "b", which cannot relay'],
    ]) {
      const network = site(['ab', 'bc', 'ad'], { b });
      expect(plan(network, MINUTE).unreachable).toEqual(unreachable);
      expect(checkPlan(whole, network).faults.map(({ message }) => message)).toContain(fault);
    }
  },
);

it('meets mixed periods and deadlines, by the checker with other seeds', () => {
  const { nodes, links } = generateSite({ nodes: 30, spacingM: 16 });
  const periods = [1000, 7000, 90_000, 86_400_000];
  const network = {
    links,
    nodes: nodes.map((node, at) => ({
      ...node,
      periodMs: periods[at % 8],
      deadlineMs: at % 5 ? undefined : 1500,
    })),
  };
  const plan = planSleepingNetwork(network, { sink: '0', periodMs: 300_000 });
  expect(new Set(plan.nodes.map(({ periodSlots }) => periodSlots))).toEqual(
    new Set([0, 100, 700, 9000, 30_000, 8_640_000]),
  );
  expect(
    checkPlan(parsePlan(JSON.parse(JSON.stringify(plan))), network, { seed: 9 }).faults,
  ).toEqual([]);
});

it('takes the currents from the profile that it is given', () => {
  const profile = { ...NRF52840_PROFILE, name: 'hungry', sleepUa: 103 };
  const [usual, hungry] = [{}, { profile }].map((more) =>
    planSleepingNetwork(site(['ab']), { ...MINUTE, ...more }),
  );
  expect(hungry.nodes[1].currentUa - usual.nodes[1].currentUa).toBeCloseTo(100);
});

it('keeps within the queues of the nodes', () => {
  const network = site([...'cdefghijklmnop'].map((leaf) => `b${leaf}`).concat('ab'));
  const capacities = new Map([['b', { queue: 8 }]]);
  const [limited, free] = [{ capacities }, {}].map((more) =>
    planSleepingNetwork(network, { ...MINUTE, ...more }),
  );
  expect(
    [limited, free].map((plan) => checkPlan(plan, network, { capacities }).faults[0]?.rule),
  ).toEqual([undefined, 7]);
});

describe('says what would help', () => {
  it.each([
    [
      site(['ab', 'bc', 'cd']),
      { deadlineMs: 150 },
      /^node "d": the deadline is too short: the route of "d" takes 0.18 s.*3 hops/,
    ],
    [
      site([...'cdefghijklmnopqrstuvwxyz'].map((leaf) => `b${leaf}`).concat('ab'), {}, 0.6),
      { periodMs: 1000 },
      /no room.*node "b" needs 136%.*longer period/,
    ],
    [
      site(['ab', 'ac'], { b: { periodMs: 5000 } }),
      { periodMs: undefined },
      /^node "c": no period is given/,
    ],
    [site(['ab']), { periodMs: 999 }, /^periodMs: /],
    [
      site(['ab', 'ac']),
      { capacities: new Map([['a', { cells: 5 }]]) },
      /node "a" has 2 bundles of cells, and can store 1/,
    ],
  ])('%#', (network, more, message) => {
    expect(() => planSleepingNetwork(network, { ...MINUTE, ...more })).toThrow(message);
  });
});

/** The longest shortest life over every tree, each with its cells laid out. */
function bestLife(network) {
  const problem = readProblem(network, MINUTE);
  const { uplinks } = problem;
  let trees = [[]];
  for (const links of uplinks.choices)
    trees = trees.flatMap((tree) => (links.length ? links : [-1]).map((link) => [...tree, link]));
  return Math.max(
    ...trees.map((uplink) => {
      const tree = shapeOf(uplinks, Int32Array.from(uplink));
      if (tree.order.length <= uplinks.sensors.length) return 0;
      const air = new Occupancy(uplinks.index, sharedCells(problem));
      const beacons = layBeacons(problem, tree, air, 32);
      const layer = new TrackLayer(problem, tree, air, 1);
      layer.layAll(new Set(uplinks.sensors), 64);
      const { nodes } = assemble(problem, {
        tree,
        beacons,
        bundles: air.bundles,
        sampling: layer.sampling,
      });
      return Math.min(...nodes.map(({ lifetimeYears }) => lifetimeYears ?? Infinity));
    }),
  );
}

it.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'comes within 3% of the best tree, which its bound is above: seed %i',
  (seed) => {
    const random = createRandom(seed);
    const pairs = [
      'ab',
      'ac',
      'bd',
      'ce',
      'df',
      ...['bc', 'cd', 'be', 'de', 'ef', 'cf'].filter(() => random.int(4)),
    ];
    const { nodes, links } = site(pairs);
    const network = {
      nodes: nodes.map((node) => ({
        ...node,
        batteryMah: 500 + random.int(3000),
        periodMs: [5000, 60_000][random.int(2)],
      })),
      links: links.map((link) => ({ ...link, pdr: 0.6 + 0.4 * random.float() })),
    };
    const { min, upperBound } = planSleepingNetwork(network, MINUTE).report.lifetimeYears;
    const best = bestLife(network);
    expect(min).toBeGreaterThan(0.97 * best);
    expect(upperBound).toBeGreaterThanOrEqual(best);
  },
);

describe('a repair', () => {
  const network = generateSite({ nodes: 40, spacingM: 16 });
  const plan = planSleepingNetwork(network, { sink: '0', periodMs: 60_000 });

  it('keeps a plan that holds', () => {
    expect(repairPlan(plan, network)).toMatchObject({ method: 'kept', changedNodes: [] });
  });

  it('mends the death of any relay, and mostly leaves the other nodes alone', () => {
    const relays = new Set(
      plan.nodes.flatMap(({ parent }) => (parent && parent !== '0' ? parent : [])),
    );
    const changed = [...relays].map((id) => {
      const repair = repairPlan(plan, without(network, id));
      expect(checkPlan(repair.plan, without(network, id), { seed: 5 }).faults).toEqual([]);
      expect(repair.changedNodes.length).toBeGreaterThanOrEqual(Math.max(1, repair.lowerBound));
      return repair.changedNodes.length;
    });
    expect(changed.sort((a, b) => a - b)[changed.length >> 1]).toBeLessThan(plan.nodes.length / 2);
  });

  it("follows one node's new period, and a link that has faded", () => {
    const leaf = plan.nodes.findLast(({ id, clusterHead }) => id !== clusterHead);
    const nodes = network.nodes.map((node) =>
      node.id === leaf.id ? { ...node, periodMs: 30_000 } : node,
    );
    const links = network.links.map((link) =>
      link.from === leaf.id ? { ...link, pdr: 0.7 * link.pdr } : link,
    );
    for (const changed of [
      { ...network, nodes },
      { ...network, links },
    ]) {
      expect(checkPlan(plan, changed).valid).toBe(false);
      const repair = repairPlan(plan, changed);
      expect([repair.method, checkPlan(repair.plan, changed).faults]).toEqual(['repaired', []]);
    }
  });
});

describe('the checker refuses a plan in which', () => {
  const network = site(['ab', 'bc', 'ad', 'de', 'ce']);
  const plan = planSleepingNetwork(network, MINUTE);
  const cell = (copy, from) => copy.cells.find((each) => each.from === from);
  const control = (copy, kind, from) =>
    copy.controlCells.find((each) => each.kind === kind && each.from === from);
  const node = (copy, id) => copy.nodes.find((each) => each.id === id);
  it.each([
    ['a cell runs past its period', 0, (copy) => (cell(copy, 'c').slot = 5999)],
    ['a track has two periods', 0, (copy) => (cell(copy, 'c').periodSlots = 12_000)],
    ['two cells of a node meet', 2, (copy) => (cell(copy, 'c').slot = cell(copy, 'b').slot)],
    [
      'a cell meets a cell down, in another slotframe',
      2,
      (copy) => (cell(copy, 'c').slot = 1500 + node(copy, 'b').beaconSlot),
    ],
    ['a cell meets a shared slot', 2, (copy) => (cell(copy, 'c').slot = 999)],
    [
      'a beacon drowns a cell',
      3,
      (copy) => Object.assign(control(copy, 'beacon', 'e'), { slot: node(copy, 'b').beaconSlot }),
    ],
    ['a link has too few retries', 6, (copy) => (cell(copy, 'c').count = 2)],
    [
      'a reading just misses its cells',
      6,
      (copy) => (node(copy, 'c').sampleSlot += cell(copy, 'c').count),
    ],
    ['a deadline is shorter than its route', 6, (copy) => (copy.demands.deadlineMs = 50)],
    ['a node reads too seldom', 9, (copy) => (copy.demands.periodMs = 30_000)],
    [
      'a parent beacons too seldom for the clocks',
      9,
      (copy) => (control(copy, 'beacon', 'b').periodSlots = 1500),
    ],
    ['no request can reach a node', 9, (copy) => (control(copy, 'down', 'b').periodSlots = 1000)],
    ['a duty cycle is understated', 10, (copy) => (node(copy, 'b').dutyCycle *= 0.85)],
    [
      'cells were added after the forecast',
      10,
      (copy) => copy.controlCells.unshift({ ...control(copy, 'shared', null), slot: 0, count: 1 }),
    ],
    ['the report calls it optimal below its bound', 10, (copy) => (copy.report.optimal = true)],
  ])('%s', (_, rule, spoil) => {
    const copy = structuredClone(plan);
    spoil(copy);
    expect(checkPlan(copy, network).faults.map((fault) => fault.rule)).toContain(rule);
  });

  it('one queue of many grows without end', () => {
    const star = site([...'bcdefghijklmnopqrstuvwxyz'].map((leaf) => `a${leaf}`));
    const copy = structuredClone(planSleepingNetwork(star, MINUTE));
    cell(copy, 'q').count = 1;
    expect(checkPlan(copy, star, { timelyDelivery: 0.5 }).faults[0].message).toMatch(
      /^the queue of node "q" grows without end/,
    );
  });
});
