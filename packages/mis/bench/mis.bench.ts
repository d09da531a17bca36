import { createRandom } from '@motewise/core';
import { readDimacs } from '@motewise/formats';
import {
  checkIndependentSet,
  independentSet,
  lubyIndependentSet,
  type Graph,
  type IndependentSet,
} from '@motewise/mis';
import { neighborGraph } from '@motewise/radio';
import { diskNetwork } from '@motewise/test-graphs';
import { fastestOf, findDataset, report } from '@motewise/test-support/bench';

function measure(name: string, graph: Graph, weights?: number[]): IndependentSet {
  const { result, ms } = fastestOf(1, () => independentSet(graph, { weights }));
  const { valid, faults } = checkIndependentSet(graph, result.nodes);
  if (!valid) throw new Error(faults[0]);
  const greedy = independentSet(graph, { weights, effort: 0 }).weight;
  const luby = lubyIndependentSet(graph).nodes.reduce(
    (sum, id) => sum + (weights?.[Number(id)] ?? 1),
    0,
  );
  const others = `Luby ${luby}, greedy ${greedy}`;
  report(`${name}: ${result.weight} (${others}, bound ${result.upperBound})`, ms, 'ms', {
    atMost: 10_000,
  });
  return result;
}

for (const seed of [1, 2, 3]) {
  const graph = neighborGraph(diskNetwork({ nodes: 2000, degree: 12, seed }));
  const random = createRandom(seed, 1);
  for (const weights of [undefined, graph.ids.map(() => 1 + random.int(100))]) {
    const name = `2,000 disks, seed ${seed}${weights ? ', weighted' : ''}`;
    const { weight, upperBound } = measure(name, graph, weights);
    report(`${name}: share of its own bound`, (100 * weight) / upperBound, '%', { atLeast: 99 });
    if (weight >= 0.995 * upperBound) continue;
    // The target is a share of the optimum, which a longer search bounds more closely.
    const closer = independentSet(graph, { weights, effort: 10 }).upperBound;
    report(`${name}: share of a longer search's bound, ${closer}`, (100 * weight) / closer, '%', {
      atLeast: 99.5,
    });
  }
}

for (const name of ['frb30-15-1', 'frb30-15-2']) {
  const file = findDataset(`bhoslib/${name}.mis`);
  if (!file) continue;
  const { graph } = await readDimacs(file);
  report(`${name}: size`, measure(name, graph).weight, 'nodes', { atLeast: 30 });
}
