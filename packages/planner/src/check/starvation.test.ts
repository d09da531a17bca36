import { expect, test } from 'vitest';
import { linked, line } from '../networks.fixture.js';
import { planNetwork } from '../plan-network.js';
import { checkPlan } from './check-plan.js';

const LEAVES = [...Array(2000).keys()].map((at) => ['0', `${at + 1}`]);

/** The leaves send in turn. `more` are further cells, as [slot, from, to]. */
function starPlan(frameSlots, more) {
  const pairs = new Map([
    ...LEAVES.map(([to, from]) => [from, to]),
    ...more.map(([, from, to]) => [from, to]),
  ]);
  const cells = [...LEAVES.map(([to, from], slot) => [slot, from, to]), ...more];
  const nodes = [['0', null], ...pairs].map(([id, parent], beaconSlot) => {
    const children = [...pairs.keys()].filter(
      (other) => other.length > 4 && pairs.get(other) === id,
    );
    const relays = id === '0' ? ['1'] : [parent, ...children];
    return { id, parent, beaconSlot, relays, txPowerDbm: 0, clusterHead: id };
  });
  return {
    ...{ formatVersion: 1, sink: '0', frameSlots, nodes, unreachable: [] },
    cells: cells.map(([slot, from, to], at) => ({
      slot,
      channelOffset: at < 2000 ? 0 : 1,
      from,
      to,
    })),
  };
}

test('in a star of 2,000 leaves, the one with a child needs a second cell', () => {
  const network = linked([...LEAVES, ['1', 'child']]);
  const short = checkPlan(starPlan(2000, [[5, 'child', '1']]), network);
  expect(short.timelyDelivery).toBeGreaterThanOrEqual(0.999);
  expect(short.faults).toEqual([
    { rule: 6, message: expect.stringContaining('node "1" grows without end') },
  ]);
  expect(
    checkPlan(
      starPlan(2001, [
        [5, 'child', '1'],
        [2000, '1', '0'],
      ]),
      network,
    ).faults,
  ).toEqual([]);
});

test('a node whose readings are always late fails the plan, though the mean is good', () => {
  const network = linked([...LEAVES, ['1', 'child'], ['child', 'grandchild']]);
  // Each cell comes after the next one of the route, so each hop waits a frame.
  const more = [
    [1999, 'grandchild', 'child'],
    [1997, 'child', '1'],
    [1998, 'child', '1'],
    [1, '1', '0'],
    [2, '1', '0'],
  ];
  const plan = starPlan(2002, more);
  for (const slot of [1, 2]) plan.cells[slot].slot += 1999;
  const { faults, timelyDelivery } = checkPlan(plan, network);
  expect(timelyDelivery).toBeGreaterThanOrEqual(0.999);
  expect(faults).toEqual([
    { rule: 6, message: 'only 0% of the readings of node "grandchild" are timely' },
  ]);
});

test.each([
  [{ lowerBound: 2, optimal: true }, 'yet it says that optimal is true'],
  [{ lowerBound: 3, optimal: false }, 'yet it says that optimal is false'],
  [{ lowerBound: 4, optimal: false }, 'which is more'],
])('a frame of 3 slots contradicts the report %j', (claims, message) => {
  const plan = planNetwork(line(2), { sink: '0' });
  const { faults } = checkPlan({ ...plan, report: { ...plan.report, ...claims } }, line(2));
  expect(faults).toEqual([{ rule: 10, message: expect.stringContaining(message) }]);
});
