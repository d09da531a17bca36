import {
  checkNeighborcast,
  neighborcast,
  reliableRelays,
  selectRelays,
  simulateBroadcast,
} from '@motewise/broadcast';
import { readNetwork } from '@motewise/formats';
import { generateSite, neighborGraph } from '@motewise/radio';
import { findDataset, report } from '@motewise/test-support/bench';

const graph = neighborGraph(generateSite({ nodes: 500 }));
for (const exponent of [0, 0.5, 1, 1.3]) {
  const request = { root: '0', cost: { scale: 1, exponent } };
  const others: number[] = [];
  for (const algorithm of ['spanning-tree', 'dominating-set', 'greedy'] as const) {
    others.push(Math.round(10 * (await neighborcast(graph, { ...request, algorithm })).cost) / 10);
  }
  const start = performance.now();
  const best = await neighborcast(graph, request);
  const facts = `${others.join(', ')}; bound ${best.lowerBound.toFixed(1)}; ${Math.round(performance.now() - start)} ms`;
  const { valid, faults } = checkNeighborcast(graph, request, best);
  if (!valid) throw new Error(faults[0]);
  report(`Neighborcast, b = ${exponent} (${facts})`, best.cost, '', {
    atMost: Math.min(...others),
  });
}

const grenoble = findDataset('mercator/grenoble-links.csv.gz');
if (grenoble) {
  const network = await readNetwork([grenoble]);
  const { relays } = selectRelays(neighborGraph(network));
  const reliable = simulateBroadcast(network, {
    relays: reliableRelays(network).relays,
    runs: 2000,
    seed: 99,
  });
  report('Grenoble, relays for 99.5%', 100 * reliable.coverage, '% reached', { atLeast: 99.5 });
  report('Grenoble, relays for 99.5%', reliable.transmissions, 'transmissions', { atMost: 40 });
  for (const jitterSlots of [4, 32, 256]) {
    for (const [name, options] of Object.entries({ flooding: {}, relays: { relays } })) {
      const { transmissions, coverage } = simulateBroadcast(network, {
        ...options,
        jitterSlots,
        runs: 1000,
      });
      report(
        `Grenoble, ${name}, jitter ${jitterSlots}: ${transmissions.toFixed(1)} transmissions`,
        100 * coverage,
        '% reached',
      );
    }
  }
}
