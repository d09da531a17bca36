import { checkRelays, greedyRelays, selectRelays } from '@motewise/broadcast';
import { readNetwork } from '@motewise/formats';
import { generateSite, neighborGraph, type Network } from '@motewise/radio';
import { diskNetwork } from '@motewise/test-graphs';
import { fastestOf, findDataset, report } from '@motewise/test-support/bench';

function measure(name: string, network: Network): void {
  const graph = neighborGraph(network);
  const { result, ms } = fastestOf(3, () => selectRelays(graph));
  const { valid, faults } = checkRelays(graph, result.relays);
  if (!valid) throw new Error(faults[0]);
  const degree = Math.round(graph.targets.length / graph.ids.length);
  report(`${name}, degree ${degree}: time`, ms, 'ms', { atMost: 2000 });
  report(`${name}: total (OLSR ${greedyRelays(graph).total})`, result.total, 'relays', {
    atMost: result.lowerBound,
  });
}

measure('500 disks', diskNetwork({ nodes: 500, degree: 46 }));
measure('500 shadowed nodes', generateSite({ nodes: 500, spacingM: 7 }));
measure('10,000 shadowed nodes', generateSite({ nodes: 10_000 }));
const grenoble = findDataset('mercator/grenoble-links.csv.gz');
if (grenoble) measure('Mercator Grenoble', await readNetwork([grenoble]));
