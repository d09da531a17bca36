import { createNetwork } from '@motewise/radio';
import { expect, test } from 'vitest';
import { checkPlan, planNetwork } from './index.js';
import { clique, line, star } from './networks.fixture.js';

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
