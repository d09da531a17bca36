import {
  checkDiscovery,
  planDiscovery,
  simulateDiscovery,
  type BeamWidths,
  type DiscoveryAlgorithm,
  type Network,
} from '@motewise/discovery';
import { readNetwork } from '@motewise/formats';
import { diskNetwork } from '@motewise/test-graphs';
import { findDataset, report } from '@motewise/test-support/bench';

const ALGORITHMS: DiscoveryAlgorithm[] = [
  'default',
  'power',
  'prime',
  'random-prime',
  'random-mechanism',
  'mixed-mechanism',
];

function compare(
  name: string,
  network: Network,
  beamWidthDeg: BeamWidths,
  algorithms = ALGORITHMS,
): void {
  for (const algorithm of algorithms) {
    const schedule = planDiscovery(network, { algorithm, beamWidthDeg });
    if (algorithm === 'default') {
      if (!checkDiscovery(network, schedule).valid) throw new Error(`${name}: invalid schedule`);
      report(`${name}: lower bound`, schedule.lowerBound, 'steps');
    }
    const { steps, meanSteps } = simulateDiscovery(network, schedule);
    report(`${name}: ${algorithm}, all pairs`, steps ?? Infinity, 'steps', {
      atMost: schedule.stepBound,
    });
    report(`${name}: ${algorithm}, mean`, meanSteps, 'steps');
  }
}

const network = diskNetwork({ nodes: 1000, degree: 10 });
compare('1,000 points, 60°', network, 60);
const mixed = network.nodes.map(({ id }, at) => [id, [45, 100, 180][at % 3]] as const);
compare('1,000 points, mixed', network, Object.fromEntries(mixed));

const grenoble = ['links.csv.gz', 'nodes.csv'].flatMap(
  (file) => findDataset(`mercator/grenoble-${file}`) ?? [],
);
// Its many colors put power delays past their limit.
const withoutPower = ALGORITHMS.filter((algorithm) => algorithm !== 'power');
if (grenoble.length > 0) compare('Grenoble, 60°', await readNetwork(grenoble), 60, withoutPower);
