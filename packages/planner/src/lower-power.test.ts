import { readNetwork } from '@motewise/formats';
import { generateSite, neighborGraph, type Network } from '@motewise/radio';
import { needDataset } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { checkPlan, parsePlan, planNetwork, type PlanFile } from './index.js';
import { linked, tangle } from './networks.fixture.js';

const powers = ({ nodes }: PlanFile) => nodes.map(({ txPowerDbm }) => txPowerDbm);

/** The same routes and cells as at fixed power, and valid however a checker treats the power. */
function expectSafe(network: Network, fullPowerBeacons = false) {
  const plan = planNetwork(network, { sink: '0', effort: 0.1, fullPowerBeacons });
  const fixed = planNetwork(network, { sink: '0', effort: 0.1, fixedPower: true });
  expect(fixed).toMatchObject({
    frameSlots: plan.frameSlots,
    cells: plan.cells,
    nodes: plan.nodes.map((node) => ({ ...node, txPowerDbm: 0 })),
  });
  expect(checkPlan(plan, network, { seed: 7 }).faults).toEqual([]);
  expect(powers(plan).filter((power) => power > 0 || power % 3 !== 0)).toEqual([]);
  if (fullPowerBeacons) return plan;
  // A cruder view: a lowered link that falls below −85 dBm is gone.
  const powerOf = new Map(plan.nodes.map(({ id, txPowerDbm }) => [id, txPowerDbm]));
  const links = network.links.filter(
    ({ from, rssiDbm }) => !powerOf.get(from) || rssiDbm + powerOf.get(from) >= -85,
  );
  expect(neighborGraph({ ...network, links })).toEqual(neighborGraph(network));
  return plan;
}

test('a link without retry cells is lowered only while it stays lossless, and one without an RSSI not at all', () => {
  const plan = expectSafe(
    linked([
      ['0', '1', 1, -50],
      ['1', '2', 1, -62],
      ['2', '3'],
    ]),
  );
  expect(powers(plan)).toEqual([-18, -6, 0, 0]);
  const savedShare = expect.closeTo((3 / 6) * (1 - 10 ** -0.6));
  expect(parsePlan(JSON.parse(JSON.stringify(plan))).report.power).toMatchObject({
    loweredNodes: 2,
    savedShare,
  });
});

test('a faint neighbor holds the power up, unless beacons go at full power', () => {
  const network = linked([
    ['0', '1', 1, -50],
    ['0', '2', 1, -50],
    ['1', '2', 0.9, -80],
  ]);
  expect(powers(expectSafe(network))).toEqual([-18, -3, -3]);
  const bold = expectSafe(network, true);
  expect(powers(bold)).toEqual([-18, -18, -18]);
  expect(bold.report.power).toMatchObject({ interference: 4, fullPowerInterference: 6 });
  expect(checkPlan(parsePlan(bold), network).valid).toBe(true);
  expect(checkPlan({ ...bold, fullPowerBeacons: undefined }, network).faults[0]).toEqual({
    rule: 8,
    message: 'node "1" at -18 dB reaches "2" at -98.0 dBm; it needs -84',
  });
});

test.each([
  ['data', 1, -70, -12, 6],
  ['acknowledgements', 0, -70, -12, 6],
  ['a link without an RSSI', 1, undefined, -3, 8],
])('the checker sees what lower power does to %s', (_, node, rssiDbm, txPowerDbm, rule) => {
  const network = linked([['0', '1', 1, rssiDbm]]);
  const plan = planNetwork(network, { sink: '0', fixedPower: true });
  const nodes = plan.nodes.map((each, at) => (at === node ? { ...each, txPowerDbm } : each));
  expect(checkPlan({ ...plan, nodes }, network).faults).toMatchObject([{ rule }]);
});

test.each([1, 2, 3, 4])('tangled links %i stay safe', (seed) => {
  for (const fullPowerBeacons of [false, true]) expectSafe(tangle(7, seed), fullPowerBeacons);
});

test('a compact site saves power', () => {
  expect(
    expectSafe(generateSite({ nodes: 20, spacingM: 1.5 })).report.power.savedShare,
  ).toBeGreaterThan(0.3);
});

test('Mercator Grenoble saves power in its cells', async (context) => {
  const network = await readNetwork([needDataset(context, 'mercator/grenoble-links.csv.gz')]);
  expect(expectSafe(network, true).report.power.loweredNodes).toBeGreaterThan(50);
});
