import { readFileSync } from 'node:fs';
import {
  beaconConflictGraph,
  checkColoring,
  colorGraph,
  dsaturColoring,
  smallestLastColoring,
  stripColoring,
  type Coloring,
  type Graph,
} from '@motewise/coloring';
import { readDimacs } from '@motewise/formats';
import { diskNetwork } from '@motewise/test-graphs';
import { fastestOf, findDataset, report } from '@motewise/test-support/bench';

function checkedColoring(graph: Graph, solve: (graph: Graph) => Coloring): Coloring {
  const coloring = solve(graph);
  const { valid, faults } = checkColoring(graph, coloring.colors);
  if (!valid) throw new Error(faults[0]);
  return coloring;
}

const optima = findDataset('dimacs/optima.csv');
for (const row of optima ? readFileSync(optima, 'utf8').trim().split('\n').slice(1) : []) {
  const [file, optimum] = row.split(',');
  const { graph } = await readDimacs(findDataset(`dimacs/${file}`) ?? file);
  const { result, ms } = fastestOf(1, () => checkedColoring(graph, colorGraph));
  const others = `smallest-last ${smallestLastColoring(graph).count}, DSATUR ${dsaturColoring(graph).count}`;
  const atMost = Number(optimum) + (file === 'DSJC125.5.col' ? 1 : 0);
  report(`${file} (${others}, bound ${result.lowerBound})`, result.count, 'colors', { atMost });
  report(`${file} time`, ms, 'ms', { atMost: 5000 });
}

// The densest setting has no target: a clique is a loose bound there.
for (const [degree, interferenceRatio, atMost] of [
  [10, 1, 1],
  [20, 1, 1],
  [10, 2, 1],
  [20, 1.5, 1],
  [20, 2, 1],
  [40, 2],
]) {
  const networks = [1, 2, 3, 4, 5].map((seed) =>
    diskNetwork({ nodes: 400, degree, interferenceRatio, seed }),
  );
  const graphs = networks.map((network) => beaconConflictGraph(network));
  const rangeM = Math.sqrt(degree / Math.PI / 400);
  const ranges = { rangeM, interferenceRangeM: interferenceRatio * rangeM };
  const strips = networks.map(({ nodes }, at) =>
    checkedColoring(graphs[at], () => stripColoring(nodes, ranges)),
  );
  const results = graphs.map((graph) => checkedColoring(graph, colorGraph));
  const mean = (counts: number[]): number =>
    counts.reduce((sum, count) => sum + count) / counts.length;
  const name = `400 beacons, degree ${degree}, interference ×${interferenceRatio}`;
  report(`${name}: strip`, mean(strips.map(({ count }) => count)), 'slots');
  report(
    `${name}: smallest-last`,
    mean(graphs.map((graph) => smallestLastColoring(graph).count)),
    'slots',
  );
  report(`${name}: default`, mean(results.map(({ count }) => count)), 'slots');
  report(`${name}: clique`, mean(results.map(({ clique }) => clique.length)), 'slots');
  const worst = Math.max(...results.map(({ count, clique }) => count - clique.length));
  report(`${name}: most above the clique`, worst, 'slots', { atMost });
}
