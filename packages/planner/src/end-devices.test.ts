import { createRandom } from '@motewise/core';
import { generateSite } from '@motewise/radio';
import { expect, test } from 'vitest';
import { checkPlan } from './check/check-plan.js';
import { line, tangle } from './networks.fixture.js';
import { planNetwork } from './plan-network.js';
import { repairPlan } from './repair/repair-plan.js';

const QUICK = { effort: 0.02, timelyDelivery: 0.95 };

test.each([...Array(24).keys()])(
  'no duty falls to an end device or an offline node: seed %i',
  (seed) => {
    const random = createRandom(seed);
    const plain = seed % 2 ? tangle(9, seed) : generateSite({ nodes: 16, spacingM: 17, seed });
    const marks = [{ relay: false }, { role: 'leaf' }, { relay: false }, { offline: true }];
    const nodes = plain.nodes.map((node, at) => ({ ...node, ...(at > 1 && marks[random.int(8)]) }));
    const network = { ...plain, nodes };
    const options = { ...QUICK, weakLinkPdr: seed % 3 ? undefined : 0.3 };
    const fresh = planNetwork(network, { sink: '0', ...options });
    const repaired = repairPlan(planNetwork(plain, { sink: '0', ...options }), network, options);
    expect(repaired.lowerBound).toBeLessThanOrEqual(repaired.changedNodes.length);
    const unfit = nodes
      .filter(({ relay, role, offline }) => relay === false || role || offline)
      .map(({ id }) => id);
    for (const plan of [fresh, repaired.plan]) {
      expect(checkPlan(plan, network, QUICK).faults).toEqual([]);
      const duties = plan.nodes.flatMap(({ id, parent, relays, clusterHead }) => [
        ...[parent, ...relays],
        ...(options.weakLinkPdr && clusterHead === id ? [] : [clusterHead]),
      ]);
      expect(duties.filter((id) => unfit.includes(id))).toEqual([]);
    }
  },
);

test('the checker names an end device that relays or heads a cluster', () => {
  const plan = planNetwork(line(2), { sink: '0' });
  const nodes = plan.nodes.map((node) =>
    node.id === '1' ? { ...node, relays: ['2'], clusterHead: '2' } : { ...node, clusterHead: '1' },
  );
  const network = { ...line(2), nodes: [{ id: '0' }, { id: '1' }, { id: '2', relay: false }] };
  expect(checkPlan({ ...plan, nodes }, network).faults).toEqual([
    { rule: 5, message: 'the cluster head "2" of node "1" is an end device' },
    { rule: 5, message: 'relay "2" of node "1" is an end device' },
  ]);
});
