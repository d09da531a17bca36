// Frame lengths on measured testbeds, and how planning time grows with the number of nodes.
import { readNetwork } from '@motewise/formats';
import { checkPlan, planNetwork } from '@motewise/planner';
import { generateSite, type Network } from '@motewise/radio';
import { fastestOf, findDataset, peakMemoryMb, report } from '@motewise/test-support/bench';

const SINKS = 5;
const mercator = (site: string): string[] =>
  ['nodes.csv', 'links.csv.gz'].map((name) => `mercator/${site}-${name}`);
const TESTBEDS = [
  { name: 'Mercator Grenoble', paths: mercator('grenoble'), atMost: 1.05 },
  { name: 'Mercator Strasbourg', paths: mercator('strasbourg'), atMost: 1.25 },
  { name: '6TiSCH Grenoble', paths: ['k7/6tisch-grenoble.k7.gz'], atMost: 1.25 },
];

function reportPower(name: string, network: Network): void {
  for (const fullPowerBeacons of [false, true]) {
    const { power } = planNetwork(network, { sink: '0', fullPowerBeacons }).report;
    const facts = `${power?.loweredNodes} lowered, interference ${power?.interference} of ${power?.fullPowerInterference}`;
    report(
      `${name}${fullPowerBeacons ? ', cells alone' : ''}: ${facts}`,
      100 * (power?.savedShare ?? 0),
      '% saved',
    );
  }
}

reportPower('50 generated nodes', generateSite());
for (const { name, paths, atMost } of TESTBEDS) {
  const files = paths.flatMap((path) => findDataset(path) ?? []);
  if (files.length < paths.length) continue;
  const network = await readNetwork(files);
  const { result: plan, ms } = fastestOf(3, () => planNetwork(network, { sink: '0' }));
  if (!checkPlan(plan, network, { seed: 2 }).valid) throw new Error(`${name}: invalid plan`);
  report(`${name}, sink 0: frame`, plan.frameSlots, 'slots');
  report(`${name}, sink 0: lower bound`, plan.report.lowerBound, 'slots');
  report(`${name}, sink 0: frame over the sink's limit`, plan.report.frameRatio, '×', { atMost });
  report(`${name}, sink 0: time`, ms / 1000, 's');
  reportPower(name, network);
  const others = Array.from({ length: SINKS }, (_, at) => {
    const { id } = network.nodes[Math.floor(((at + 0.5) * network.nodes.length) / SINKS)];
    const { frameSlots, report: figures } = planNetwork(network, { sink: id });
    return frameSlots / figures.lowerBound;
  });
  report(`${name}, ${SINKS} other sinks: most over the lower bound`, Math.max(...others), '×');
}

const [small, large] = [1000, 10_000].map((nodes) => {
  const network = generateSite({ nodes });
  const { result: plan, ms } = fastestOf(1, () => planNetwork(network, { sink: '0' }));
  report(`${nodes} generated nodes: frame`, plan.frameSlots, 'slots');
  report(`${nodes} generated nodes: lower bound`, plan.report.lowerBound, 'slots');
  report(`${nodes} generated nodes: frame over the sink's limit`, plan.report.frameRatio, '×');
  report(`${nodes} generated nodes: time`, ms / 1000, 's');
  return ms;
});
report('Time for 10,000 nodes over time for 1,000', large / small, '×', { atMost: 15 });
report('Peak memory', peakMemoryMb(), 'MB', { atMost: 1024 });
