import { generateSite } from '@motewise/radio';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlan, InputError, planNetwork, repairPlan } from '../index.js';
import { clique, line, linked, star, tangle } from '../networks.fixture.js';
import { replay } from '../replay.fixture.js';
import { faded, toldAgain, without } from './damage.fixture.js';

const site = generateSite({ nodes: 40 });
const sitePlan = planNetwork(site, { sink: '0', fullPowerBeacons: true, effort: 0.2 });
const relays = sitePlan.nodes.filter(
  ({ id, parent }) => parent !== null && sitePlan.nodes.some((node) => node.parent === id),
);

test('a plan that still holds is kept', () => {
  expect(repairPlan(sitePlan, site)).toMatchObject({ method: 'kept', changedNodes: [] });
});

test('a dead relay changes a few nodes, and readings are timely again', () => {
  const network = without(site, relays[0].id);
  const repair = repairPlan(sitePlan, network);
  expect(repair).toMatchObject({ method: 'repaired', diff: { removed: [relays[0].id] } });
  const anew = planNetwork(network, { sink: '0', fullPowerBeacons: true, effort: 0.2 });
  expect(repair.changedNodes.length).toBeLessThan(toldAgain(sitePlan, anew).length / 2);
  expect(replay(repair.plan, network, { frames: 3000 }).late).toBeLessThan(0.001);
  expect(repairPlan(sitePlan, network)).toEqual(repair);
});

test('an orphan takes the free cells of its dead parent, in the same frame', () => {
  const before = linked([
    ['0', 'a'],
    ['0', 'b'],
    ['a', 'c'],
    ['b', 'c'],
    ['0', 'd'],
    ['0', 'e'],
  ]);
  const plan = planNetwork(before, { sink: '0' });
  const dead = plan.nodes.find(({ id }) => id === 'c')?.parent ?? '';
  const repair = repairPlan(plan, without(before, dead), { maxStretch: 2 });
  expect(repair.plan.frameSlots).toBe(plan.frameSlots);
  const recelled = repair.diff.changed.filter(({ settings }) => settings.includes('cells'));
  expect(recelled.map(({ id }) => id).sort()).toEqual(['0', dead === 'a' ? 'b' : 'a', 'c']);
});

test('a newcomer to a full frame adds one slot, and changes only the sink', () => {
  const repair = repairPlan(planNetwork(star(12), { sink: '0' }), star(13));
  expect(repair.plan.frameSlots).toBe(13);
  expect(repair).toMatchObject({ changedNodes: ['13', '0'], lowerBound: 2 });
});

test('a subtree turns around when its way out is at the far end', () => {
  const plan = planNetwork(line(4), { sink: '0' });
  const network = linked([
    ['2', '3'],
    ['3', '4'],
    ['4', '0'],
  ]);
  const repair = repairPlan(plan, network, { maxStretch: 2 });
  expect(repair.method).toBe('repaired');
  expect(repair.plan.nodes.map(({ parent }) => parent)).toEqual(['3', '4', '0', null]);
});

test('a node whose only link fades raises its power and gets retry cells', () => {
  const before = linked([...'abcdefgh'].map((id) => ['0', id, 1, -50]));
  const plan = planNetwork(before, { sink: '0' });
  const { plan: after, changedNodes } = repairPlan(plan, faded(before, ['0', 'a'], 0.8, 35));
  expect(changedNodes.toSorted()).toEqual(['0', 'a']);
  expect(plan.nodes[1].txPowerDbm).toBeLessThan(0);
  expect(after.nodes[1].txPowerDbm).toBe(0);
  expect(after.cells.filter(({ from }) => from === 'a').length).toBeGreaterThan(1);
});

test('a lossless link above a lossy newcomer gets a cell to catch up with', () => {
  const plan = planNetwork(line(1), { sink: '0' });
  const network = linked([
    ['0', '1'],
    ['1', '2', 0.95],
  ]);
  const repair = repairPlan(plan, network, { timelyDelivery: 0.99, maxStretch: 2 });
  expect(repair.plan.cells.filter(({ from }) => from === '1')).toHaveLength(3);
});

test("a frame far longer than a fresh plan's gives way to one", () => {
  const plan = planNetwork(clique(12), { sink: '0' });
  expect(repairPlan(plan, clique(10))).toMatchObject({ plan: { frameSlots: 12 } });
  expect(repairPlan(plan, clique(6))).toMatchObject({
    method: 'replanned',
    plan: { frameSlots: 6 },
  });
});

test("repair upon repair stays valid, and within the nodes' tables", () => {
  const capacities = new Map(
    site.nodes.slice(1).map(({ id }) => [id, { cells: 48, queue: 16, relays: 16 }]),
  );
  let plan = planNetwork(site, { sink: '0', capacities, effort: 0.2 });
  let network = site;
  for (const { id } of relays.slice(0, 3)) {
    network = without(network, id);
    ({ plan } = repairPlan(plan, network, { capacities, effort: 0.2 }));
    expect(checkPlan(plan, network, { capacities, seed: 5 }).faults).toEqual([]);
  }
});

test('any change to a tangle gets a valid repair, which names exactly the changed nodes', () => {
  const options = { effort: 0.1, timelyDelivery: 0.99 };
  const damage = fc.constantFrom('death', 'fading', 'newcomer', 'all new');
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 10 }), fc.nat(), damage, (nodes, seed, kind) => {
      const whole = tangle(nodes, seed);
      const victim = String(2 + (seed % (nodes - 2)));
      const before = kind === 'newcomer' ? without(whole, victim) : whole;
      const plan = planNetwork(before, { sink: '0', ...options });
      const parent = plan.nodes.find(({ id }) => id === victim)?.parent;
      const network = {
        death: without(whole, victim),
        fading: faded(whole, [victim, parent], 0.7, 10),
        newcomer: whole,
        'all new': tangle(nodes, seed + 1),
      }[kind];
      const repair = repairPlan(plan, network, options);
      const seeded = { ...options, seed: repair.method === 'kept' ? 1 : 9 };
      expect(checkPlan(repair.plan, network, seeded).faults).toEqual([]);
      expect(repair.changedNodes.toSorted()).toEqual(toldAgain(plan, repair.plan));
      expect(repair.changedNodes.length).toBeGreaterThanOrEqual(repair.lowerBound);
    }),
    { numRuns: 40 },
  );
});

test('a dead sink and a bad option are refused', () => {
  expect(() => repairPlan(sitePlan, without(site, '0'))).toThrow(/sink "0".*not a node/);
  expect(() => repairPlan(sitePlan, site, { maxStretch: 0.5 })).toThrow(InputError);
});
