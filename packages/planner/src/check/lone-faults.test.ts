// Plans that break one clause of one rule, so that no other fault can stand in for it.
import { expect, test } from 'vitest';
import { checkPlan } from '../index.js';
import { clique, line, linked } from '../networks.fixture.js';

/** Node n has `parents[n]`, beacon slot n, and all its neighbors for relays. A cell is [slot, from, to]. */
function planOf({ links }, parents, cells) {
  return {
    formatVersion: 1,
    sink: '0',
    frameSlots: cells.length,
    beaconSlots: parents.length,
    nodes: parents.map((parent, at) => ({
      id: `${at}`,
      parent: parent === null ? null : `${parent}`,
      beaconSlot: at,
      relays: links.filter(({ from }) => from === `${at}`).map(({ to }) => to),
      txPowerDbm: 0,
      clusterHead: `${at}`,
    })),
    cells: cells.map(([slot, from, to]) => ({
      slot,
      channelOffset: 0,
      from: `${from}`,
      to: `${to}`,
    })),
    unreachable: [],
  };
}

const only = (rule, message) => [{ rule, message: expect.stringContaining(message) }];

test("rule 0: a cell on a good link must still lead to the sender's parent", () => {
  const network = clique(2);
  const cells = [
    [0, 1, 0],
    [1, 2, 0],
  ];
  expect(checkPlan(planOf(network, [null, 0, 0], cells), network).faults).toEqual([]);
  expect(checkPlan(planOf(network, [null, 0, 1], cells), network).faults).toEqual(
    only(0, "does not lead to the sender's parent"),
  );
});

test.each([2, -1, 0.5])('rule 0: a cycle of two has no beacon slot %d', (beaconSlot) => {
  const plan = planOf(line(1), [null, 0], [[0, 1, 0]]);
  plan.nodes[1].beaconSlot = beaconSlot;
  expect(checkPlan(plan, line(1)).faults).toEqual(only(0, 'outside the cycle'));
});

test('rule 1: a node without links may not be left out in silence', () => {
  const network = { ...line(1), nodes: [...line(1).nodes, { id: 'far' }] };
  const plan = planOf(network, [null, 0], [[0, 1, 0]]);
  expect(checkPlan({ ...plan, unreachable: ['far'] }, network).faults).toEqual([]);
  expect(checkPlan(plan, network).faults).toEqual(only(1, '"far" is neither served nor listed'));
});

test('rule 3: two senders that are each quiet enough can be too loud together', () => {
  // The sink hears 4 and 5 at 8 dB below 1, while they send to their parents 2 and 3.
  const network = linked([
    ...['1', '2', '3'].map((id) => ['0', id, 1, -60]),
    ...['4', '5'].map((id) => ['0', id, 1, -68]),
    ['2', '4', 1, -60],
    ['3', '5', 1, -60],
  ]);
  const faultsWith5In = (slot) => {
    const onward = [2, 2, 3, 3].map((from, at) => [2 + at, from, 0]);
    const cells = [[0, 1, 0], [0, 4, 2], [slot, 5, 3], ...onward];
    return checkPlan(planOf(network, [null, 0, 0, 0, 2, 3], cells), network).faults;
  };
  expect(faultsWith5In(1)).toEqual([]);
  expect(faultsWith5In(0)).toEqual(only(3, 'is 4.99 dB above'));
});

test("rule 8: a parent's acknowledgements need the margin too, though its beacons are at full power", () => {
  const network = linked([['0', '1', 1, -75]]);
  const cells = Array.from({ length: 12 }, (_, slot) => [slot, 1, 0]);
  const faultsAt = (txPowerDbm) => {
    const plan = { ...planOf(network, [null, 0], cells), fullPowerBeacons: true };
    plan.nodes[0].txPowerDbm = txPowerDbm;
    return checkPlan(plan, network).faults;
  };
  expect(faultsAt(-9)).toEqual([]);
  expect(faultsAt(-10)).toEqual(only(8, 'reaches "1" at -85.0 dBm'));
});
