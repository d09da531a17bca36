// The default searches beside the paper's approximations and the proved bounds.
import { createRandom } from '@motewise/core';
import { readNetwork } from '@motewise/formats';
import type { Graph } from '@motewise/graph';
import {
  captureAll,
  captureMost,
  captureProbability,
  chooseBridges,
  type InterdictionProblem,
  type Traveler,
} from '@motewise/interdiction';
import { createNetwork, neighborGraph } from '@motewise/radio';
import { fastestOf, findDataset, report } from '@motewise/test-support/bench';

const random = createRandom();
const listOf = <Item>(length: number, make: (at: number) => Item): Item[] =>
  Array.from({ length }, (_, at) => make(at));

/** Uniform nodes of degree 12. */
function siteOf(count: number): Graph {
  const side = Math.sqrt((count * Math.PI) / 12);
  const nodes = listOf(count, (at) => ({
    id: String(at),
    x: side * random.float(),
    y: side * random.float(),
  }));
  return neighborGraph(createNetwork({ nodes, rangeM: 1 }));
}

function walkers(graph: Graph, count: number, wander: number): InterdictionProblem {
  const ids = random.shuffle(
    graph.ids.filter((_, node) => graph.offsets[node + 1] - graph.offsets[node] > 6),
  );
  return {
    graph,
    evaders: listOf(count, (at) => ({
      target: ids[at % 4],
      wander,
      start: Object.fromEntries(listOf(8, (start) => [ids[4 + 8 * at + start], 1 / 8])),
    })),
  };
}

async function timed<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await work();
  report(`${name}: time`, (performance.now() - start) / 1000, 's');
  return result;
}

async function budgeted(name: string, problem: InterdictionProblem, budget: number): Promise<void> {
  const greedy = await captureMost(problem, { budget, algorithm: 'greedy' });
  const best = await timed(name, () => captureMost(problem, { budget }));
  report(`${name}: greedy`, greedy.captured, 'captured');
  report(`${name}: default`, best.captured, 'captured', { atLeast: greedy.captured });
  report(`${name}: bound`, best.upperBound, 'captured');
}

async function full(name: string, problem: InterdictionProblem, canList: boolean): Promise<void> {
  const best = await timed(name, () => captureAll(problem));
  const paper = canList
    ? (await captureAll(problem, { algorithm: 'hitting-set' })).cost
    : undefined;
  if (paper) report(`${name}: hitting set`, paper, 'sensors');
  report(`${name}: default`, best.cost, 'sensors', { atMost: paper });
  report(`${name}: bound`, best.lowerBound, 'sensors');
}

const site = siteOf(500);
const routes = {
  evaders: listOf(300, () => ({
    route: [...random.shuffle(listOf(200, String)).slice(0, 4), 'target'],
  })),
};
await budgeted('300 routes, budget 30', routes, 30);
await budgeted('500 nodes, 20 direct walkers, budget 10', walkers(site, 20, 0), 10);
await budgeted('500 nodes, 5 wanderers, budget 5', walkers(site, 5, 0.5), 5);
await full('300 routes, all', routes, true);
await full('500 nodes, 20 direct walkers, all', walkers(site, 20, 0), false);
await full('500 nodes, 5 wanderers, all', walkers(site, 5, 0.5), false);

const lab = findDataset('intel-lab/mote_locs.txt');
if (lab) {
  const graph = neighborGraph(await readNetwork([lab], { rangeM: 8 }));
  await budgeted(
    'Intel Lab, 3 wanderers, budget 5',
    { graph, evaders: ['1', '20', '45'].map((target) => ({ target, wander: 0.5 })) },
    5,
  );
}

const travelers = listOf(600, (at): Traveler => ({
  kind: at % 2 ? 'innocent' : 'evader',
  weight: 1 + random.int(9),
  bridges: listOf(3, () => String(random.int(150))),
}));
const claws = await chooseBridges(travelers, { algorithm: 'claws' });
const chosen = await timed('150 bridges', () => chooseBridges(travelers));
report('150 bridges: claws', claws.error, 'error');
report('150 bridges: default', chosen.error, 'error', { atMost: claws.error });
report('150 bridges: bound', chosen.lowerBound, 'error');

const large = walkers(siteOf(10_000), 1, 1);
report(
  'capture of a random walk on 10,000 nodes',
  fastestOf(3, () => captureProbability(large, { nodes: ['1'] })).ms / 1000,
  's',
);
