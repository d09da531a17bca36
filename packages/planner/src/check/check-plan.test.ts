import { createNetwork } from '@motewise/radio';
import { describe, expect, test } from 'vitest';
import { checkPlan } from '../index.js';
import { line, linked } from '../networks.fixture.js';
import { replay } from '../replay.fixture.js';

const node = (id, parent, beaconSlot, relays = []) => ({
  id,
  parent,
  beaconSlot,
  relays,
  txPowerDbm: 0,
  clusterHead: id,
});
const cell = (slot, from, to, channelOffset = 0) => ({ slot, channelOffset, from, to });

/** For the line 0 – 1 – 2 – 3. In slot 0, node 2 receives while its neighbor 1 sends. */
const linePlan = () => ({
  formatVersion: 1,
  sink: '0',
  frameSlots: 5,
  nodes: [
    node('0', null, 0, ['1']),
    node('1', '0', 1, ['2']),
    node('2', '1', 2, ['1']),
    node('3', '2', 0, ['2']),
  ],
  cells: [
    cell(0, '1', '0'),
    cell(0, '3', '2', 1),
    cell(1, '2', '1'),
    cell(2, '1', '0'),
    cell(3, '2', '1'),
    cell(4, '1', '0'),
  ],
  unreachable: [],
});

test('a sound plan from another tool is valid', () => {
  expect(checkPlan(linePlan(), line(3))).toEqual({ valid: true, faults: [], timelyDelivery: 1 });
});

test.each([
  [0, 'is outside the frame', (plan) => (plan.cells[5].slot = 5)],
  [0, 'has no such offset', (plan) => (plan.cells[5].channelOffset = 16)],
  [0, 'has no link', (plan) => (plan.cells[1].to = '0')],
  [0, 'is listed twice', (plan) => plan.nodes.push(plan.nodes[3])],
  [0, 'unknown node "9"', (plan) => plan.nodes[0].relays.push('9')],
  [1, 'run in a circle', (plan) => (plan.nodes[2].parent = '3')],
  [1, '"3" is joined to the sink', (plan) => plan.unreachable.push(plan.nodes.pop().id)],
  [2, 'node "1" is in two cells of slot 1', (plan) => (plan.cells[3].slot = 1)],
  [3, 'an RSSI is unknown', (plan) => (plan.cells[1].channelOffset = 0)],
  [4, 'are neighbors', (plan) => (plan.nodes[3].beaconSlot = 2)],
  [4, '"2" hears both', (plan) => (plan.nodes[3].beaconSlot = 1)],
  [5, 'no relay of node "0" reaches "2"', (plan) => plan.nodes[0].relays.pop()],
  [5, 'is not its neighbor', (plan) => plan.nodes[0].relays.push('3')],
  [6, 'most late ones wait at node "1"', (plan) => plan.cells.pop()],
])('rule %i: %s', (rule, message, damage) => {
  const plan = linePlan();
  damage(plan);
  const { valid, faults } = checkPlan(plan, line(3));
  expect(valid).toBe(false);
  expect(faults).toContainEqual({ rule, message: expect.stringContaining(message) });
});

test.each([
  [-66, 0, true],
  [-65.9, 0, false],
  [-66, -1, false],
])('a signal of -60 dBm over %d dBm, sent at %d dB: valid is %s', (rssiDbm, power, valid) => {
  const network = linked([
    ['0', '1', 1, -60],
    ['1', '2', 1, rssiDbm],
    ['2', '3', 1, -60],
  ]);
  const plan = linePlan();
  plan.cells[1].channelOffset = 0;
  plan.nodes[3].txPowerDbm = power;
  expect(checkPlan(plan, network).valid).toBe(valid);
});

test('a sender that is heard one way only still spoils a beacon', () => {
  const network = createNetwork({ links: [...line(3).links, { from: '3', to: '1', pdr: 0.01 }] });
  expect(checkPlan(linePlan(), network).faults).toMatchObject([{ rule: 4 }]);
});

test.each([2, 3, 4, 5])('delivery over %i tries agrees with a replay', (tries) => {
  const network = line(1, 0.8);
  const plan = {
    ...linePlan(),
    nodes: [node('0', null, 0), node('1', '0', 1)],
    cells: Array.from({ length: tries }, (_, slot) => cell(slot, '1', '0')),
  };
  const { late } = replay(plan, network, { frames: 1_000_000 });
  const check = checkPlan(plan, network);
  expect(Math.abs(1 - check.timelyDelivery - late)).toBeLessThan(0.1 * late + 3e-5);
  expect(check.valid).toBe(late < 0.001);
});

describe('rule 7', () => {
  test.each([
    [{ cells: 5, relays: 2, queue: 2 }, []],
    [{ cells: 4 }, ['node "1" has 5 cells, and can store 4']],
    [{ relays: 1 }, ['node "1" relays for 2 nodes, and can store 1']],
    [{ queue: 0 }, [expect.stringContaining('node "1" can queue 0')]],
  ])('%o', (capacity, messages) => {
    const { faults } = checkPlan(linePlan(), line(3), { capacities: new Map([['1', capacity]]) });
    expect(faults).toEqual(messages.map((message) => ({ rule: 7, message })));
  });
});
