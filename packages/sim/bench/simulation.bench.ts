// How much faster than real time the unplanned site runs, under more load than it can carry. That
// is the slow case: every radio is on in every slot, and under a plan most are asleep.
import { readNetwork } from '@motewise/formats';
import { Simulation } from '@motewise/sim';
import { findDataset, report } from '@motewise/test-support/bench';

const SLOT_MS = 10;
const SLOTS = 100_000;

const files = ['nodes.csv', 'links.csv.gz'].flatMap(
  (name) => findDataset(`mercator/grenoble-${name}`) ?? [],
);
if (files.length === 2) {
  const network = await readNetwork(files);
  const simulation = new Simulation(network, {
    sink: network.nodes[0].id,
    send: () => true,
    sense: () => [],
  });
  for (const node of simulation.nodes.values()) {
    node.handle({ kind: 'sampling', address: 0, request: 1, periodSlots: network.nodes.length });
  }
  const startMs = performance.now();
  simulation.run(SLOTS);
  report(
    'Grenoble, simulated time over real time',
    (SLOTS * SLOT_MS) / (performance.now() - startMs),
    '×',
    { atLeast: 100 },
  );
}
