import { generateSite } from '@motewise/radio';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffPlans, planNetwork } from './index.js';
import { line } from './networks.fixture.js';
import { toldAgain } from './repair/damage.fixture.js';

const plan = planNetwork(generateSite({ nodes: 12 }), { sink: '0', effort: 0.1 });

test('the order of nodes, cells and relays is no difference', () => {
  const nodes = plan.nodes.map((node) => ({ ...node, relays: node.relays.toReversed() }));
  const reordered = { ...plan, nodes: nodes.toReversed(), cells: plan.cells.toReversed() };
  expect(diffPlans(plan, reordered)).toMatchObject({ added: [], removed: [], changed: [] });
});

test('it names the nodes that come and go, and the settings that change', () => {
  const [short, long] = [line(1), line(2)].map((network) => planNetwork(network, { sink: '0' }));
  expect(diffPlans(short, long)).toMatchObject({
    added: ['2'],
    frameSlots: { before: 1, after: 3 },
  });
  expect(diffPlans(long, short).removed).toEqual(['2']);
  const nodes = long.nodes.map((node) => (node.id === '2' ? { ...node, parent: '0' } : node));
  expect(diffPlans(long, { ...long, nodes }).changed).toEqual([
    { id: '2', settings: ['parent'], parent: { before: '1', after: '0' } },
  ]);
});

test('after any edits it names exactly the nodes that store something else', () => {
  const id = fc.constantFrom(...plan.nodes.map((node) => node.id));
  const settings = {
    parent: id,
    beaconSlot: fc.nat(3),
    relays: fc.uniqueArray(id, { maxLength: 2 }),
    clusterHead: id,
    txPowerDbm: fc.constantFrom(0, -3),
  };
  const place = fc.record({ slot: fc.integer({ min: 900, max: 999 }), channelOffset: fc.nat(15) });
  const edits = [id, fc.record(settings, { requiredKeys: [] }), fc.nat(200), place] as const;
  fc.assert(
    fc.property(...edits, (editedId, edit, movedCell, moved) => {
      const edited = {
        ...plan,
        nodes: plan.nodes.map((node) => (node.id === editedId ? { ...node, ...edit } : node)),
        cells: plan.cells.map((cell, at) => (at === movedCell ? { ...cell, ...moved } : cell)),
      };
      const named = diffPlans(plan, edited).changed.map((change) => change.id);
      expect(named.sort()).toEqual(toldAgain(plan, edited));
    }),
  );
});
