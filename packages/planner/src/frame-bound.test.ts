import { createRandom } from '@motewise/core';
import { expect, test } from 'vitest';
import { checkPlan } from './check/check-plan.js';
import { linked } from './networks.fixture.js';
import { planNetwork } from './plan-network.js';

/** Over every tree of links of at least `leastPdr`: the fewest cells at the busiest node that keep all queues stable. */
function shortestStableFrame(pairs, size, leastPdr) {
  const choices = [...Array(size).keys()].map((node) =>
    pairs.flatMap(([a, b, pdr]) =>
      pdr >= leastPdr && (+a === node || +b === node) ? [[+a + +b - node, pdr ** 2]] : [],
    ),
  );
  function search(tree) {
    if (tree.length < size)
      return Math.min(...choices[tree.length].map((link) => search([...tree, link])));
    const [packets, load] = [Array(size).fill(0), Array(size).fill(0)];
    for (let origin = 1; origin < size; origin++)
      for (let node = origin, hops = 0; node !== 0; node = tree[node][0]) {
        if (++hops > size) return Infinity;
        packets[node]++;
      }
    for (let node = 1; node < size; node++) {
      const [parent, success] = tree[node];
      const cells = success === 1 ? packets[node] : Math.floor(packets[node] / success) + 1;
      load[node] += cells;
      load[parent] += cells;
    }
    return Math.max(...load);
  }
  return search([[]]);
}

test('no tree beats the bound, nor over any links a frame that is called optimal', () => {
  const random = createRandom(1);
  let optimal = 0;
  for (let round = 0; round < 40; round++) {
    const pairs = [];
    for (let node = 1; node < 6; node++) {
      const parent = random.int(node);
      pairs.push([`${parent}`, `${node}`, round % 2 ? 1 : [1, 0.9, 0.6][random.int(3)]]);
      for (let other = 0; other < node; other++)
        if (other !== parent && random.int(3) === 0)
          pairs.push([`${other}`, `${node}`, [1, 0.8, 0.49][random.int(3)]]);
    }
    const { frameSlots, report } = planNetwork(linked(pairs), {
      sink: '0',
      effort: 0.05,
      timelyDelivery: 0.99,
      fixedPower: true,
    });
    expect(report.lowerBound).toBeLessThanOrEqual(shortestStableFrame(pairs, 6, 0.5));
    if (!report.optimal) continue;
    optimal++;
    expect(frameSlots).toBe(shortestStableFrame(pairs, 6, 0));
  }
  expect(optimal).toBeGreaterThan(5);
});

test('a frame that a weak link would shorten is not called optimal', () => {
  const leaves = [...Array(40).keys()].map((at) => ['relay', `${at}`]);
  const pairs = [['sink', 'relay'], ...leaves];
  expect(planNetwork(linked(pairs), { sink: 'sink' })).toMatchObject({
    frameSlots: 81,
    report: { optimal: true },
  });

  const network = linked([...pairs, ['sink', '0', 0.49]]);
  const plan = planNetwork(network, { sink: 'sink' });
  const cell = (slot, from, to, channelOffset = 0) => ({ slot, channelOffset, from, to });
  const others = leaves.slice(1).map(([, id]) => id);
  const shorter = {
    ...{ ...plan, frameSlots: 79, report: undefined },
    nodes: plan.nodes.map((node) => (node.id === '0' ? { ...node, parent: 'sink' } : node)),
    cells: [
      ...others.flatMap((id, slot) => [cell(slot, id, 'relay'), cell(slot, '0', 'sink', 1)]),
      ...leaves.map((_, at) => cell(39 + at, 'relay', 'sink')),
    ],
  };
  expect(checkPlan(shorter, network).faults).toEqual([]);
  expect(plan).toMatchObject({ frameSlots: 81, report: { optimal: false } });
  expect(plan.report.lowerBound).toBeLessThanOrEqual(79);
});
