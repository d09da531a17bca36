import { readNetwork } from '@motewise/formats';
import { createNetwork, generateSite } from '@motewise/radio';
import { needDataset } from '@motewise/test-support';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkPlan, InputError, planNetwork } from './index.js';
import { clique, line, linked, star, tangle } from './networks.fixture.js';
import { replay } from './replay.fixture.js';

test.each([
  ['a line', line(12), 23],
  ['a star', star(12), 12],
  ['a clique', clique(12), 12],
  ['a lone sink', createNetwork({ nodes: [{ id: '0' }] }), 1],
])('%s without loss gets its known shortest frame', (_, network, frameSlots) => {
  const plan = planNetwork(network, { sink: '0' });
  expect(plan).toMatchObject({ frameSlots, report: { optimal: true, timelyDelivery: 1 } });
  expect(checkPlan(plan, network).faults).toEqual([]);
});

test.each([
  ['one link at the threshold', line(1, 0.5)],
  ['a lossy line', line(10, 0.7)],
  ['a lossy star', star(10, 0.6)],
  ['a lossy clique', clique(10, 0.8)],
])('%s delivers in time, whichever packet counts as the oldest', (_, network) => {
  const plan = planNetwork(network, { sink: '0' });
  for (const oldest of ['arrived', 'taken']) {
    expect(replay(plan, network, { frames: 20_000, oldest }).late).toBeLessThan(0.001);
  }
});

test('any tangle of links gets a valid plan, no shorter than its bound', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 9 }), fc.nat(), (nodes, seed) => {
      const network = tangle(nodes, seed);
      const plan = planNetwork(network, { sink: '0', effort: 0.1 });
      expect(checkPlan(plan, network, { seed: 9 }).faults).toEqual([]);
      expect(plan.frameSlots).toBeGreaterThanOrEqual(plan.report.lowerBound);
      expect(plan.nodes.length + plan.unreachable.length).toBe(nodes);
    }),
    { numRuns: 12 },
  );
});

test('the report agrees with a packet-by-packet replay', () => {
  const network = generateSite({ nodes: 30 });
  const plan = planNetwork(network, { sink: '0', slotMs: 15 });
  const seen = replay(plan, network, { frames: 5000 });
  expect(plan.report.latencyMs.mean / (15 * seen.meanLatencySlots)).toBeCloseTo(1, 1);
  for (const { id, dutyCycle } of plan.report.busiest) {
    expect(dutyCycle).toBeCloseTo(seen.dutyCycle.get(id), 2);
  }
});

test('a seed fixes the plan', () => {
  const network = generateSite({ nodes: 20 });
  const plan = (seed) => planNetwork(network, { sink: '0', seed, effort: 0.2 });
  expect(plan(3)).toEqual(plan(3));
});

test('ids that are special in JavaScript are ordinary', () => {
  const network = linked([
    ['__proto__', 'constructor'],
    ['constructor', 'toString'],
  ]);
  const plan = planNetwork(network, { sink: '__proto__' });
  expect(plan.nodes.find(({ id }) => id === 'toString').parent).toBe('constructor');
  expect(checkPlan(plan, network).faults).toEqual([]);
});

test('a node behind a weak link is listed, or served on request', () => {
  const network = linked([
    ['0', '1'],
    ['1', '2', 0.4],
  ]);
  expect(planNetwork(network, { sink: '0' }).unreachable).toEqual(['2']);
  const plan = planNetwork(network, { sink: '0', weakLinkPdr: 0.3 });
  expect(plan.unreachable).toEqual([]);
  // The lossless link gets a spare cell for the bursts, or the weak one would need hundreds.
  expect(plan.cells.filter(({ from }) => from === '1')).toHaveLength(3);
  expect(plan.frameSlots).toBeLessThan(60);
  expect(replay(plan, network, { frames: 20_000 }).late).toBeLessThan(0.001);
});

test.each([
  [line(2), { sink: 'x' }, 'sink "x": is not a node'],
  [line(2, 0.3), { sink: '0' }, 'has no usable link'],
  [line(2), { sink: '0', timelyDelivery: 1 }, 'timelyDelivery'],
  [line(2), { sink: '0', capacities: {} }, 'must be a Map'],
])('bad input is refused by name: %#', (network, options, message) => {
  expect(() => planNetwork(network, options)).toThrow(InputError);
  expect(() => planNetwork(network, options)).toThrow(message);
});

describe('capacities', () => {
  const each = (network, capacity) =>
    new Map(network.nodes.slice(1).map(({ id }) => [id, capacity]));

  test('spread the traffic so that small nodes can store and queue it', () => {
    const network = generateSite({ nodes: 40 });
    const capacities = each(network, { cells: 24, queue: 6, relays: 14 });
    const free = planNetwork(network, { sink: '0' });
    expect(checkPlan(free, network, { capacities }).faults[0]).toMatchObject({ rule: 7 });

    const plan = planNetwork(network, { sink: '0', capacities });
    for (const id of capacities.keys()) {
      const cells = plan.cells.filter(({ from, to }) => from === id || to === id);
      expect(cells.length).toBeLessThanOrEqual(24);
      expect(plan.nodes.filter(({ relays }) => relays.includes(id)).length).toBeLessThanOrEqual(14);
    }
    expect(replay(plan, network, { frames: 5000, queueLimit: 6 }).late).toBeLessThan(0.001);
  });

  test.each([
    [{ cells: 4 }, 'node "1": no plan was found within its limit on cells, 4; the closest needs 9'],
    [{ relays: 1 }, 'limit on relay entries, 1; the closest needs 2'],
  ])('that no plan fits are named: %o', (capacity, message) => {
    const network = line(5);
    const capacities = each(network, capacity);
    expect(() => planNetwork(network, { sink: '0', capacities })).toThrow(message);
  });
});

test.for([
  [['mercator/grenoble-nodes.csv', 'mercator/grenoble-links.csv.gz'], 1.05],
  [['mercator/strasbourg-nodes.csv', 'mercator/strasbourg-links.csv.gz'], 1.25],
  [['k7/6tisch-grenoble.k7.gz'], 1.25],
])("%s is timely within %s of the sink's limit", async ([names, ratio], context) => {
  const network = await readNetwork(names.map((name) => needDataset(context, name)));
  const plan = planNetwork(network, { sink: '0' });
  expect(plan.frameSlots).toBeLessThanOrEqual(ratio * (network.nodes.length - 1));
  expect(replay(plan, network, { frames: 2000 }).late).toBeLessThan(0.001);
});
