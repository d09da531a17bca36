import { colorGraph, sinrColoring, type SinrColoringOptions } from '@motewise/coloring';
import { neighborsOf } from '@motewise/graph';
import { unitDiskGraph } from '@motewise/radio';
import { diskNetwork } from '@motewise/test-graphs';
import { report } from '@motewise/test-support/bench';

const mean = (values: number[]): number => values.reduce((sum, each) => sum + each) / values.length;

const SETTINGS: [count: number, degree: number, runs: number, Partial<SinrColoringOptions>][] = [
  [200, 10, 100, { windowFactor: 4 }],
  [200, 10, 100, { windowFactor: 8 }],
  [200, 10, 200, {}],
  [200, 10, 100, { exponent: 3 }],
  [200, 40, 50, {}],
  [1000, 10, 10, {}],
];

for (const [count, degree, runs, tuning] of SETTINGS) {
  const name = `${count} nodes, degree ${degree}, ${JSON.stringify(tuning)}`;
  const rangeM = Math.sqrt(degree / Math.PI / count);
  const sites = Array.from(
    { length: runs },
    (_, seed) => diskNetwork({ nodes: count, degree, seed }).nodes,
  );
  const graphs = sites.map((nodes) => unitDiskGraph(nodes, rangeM));
  const best = graphs.map((graph) => colorGraph(graph, { effort: 0.1 }));
  const degrees = graphs.map((graph) =>
    Math.max(...graph.ids.map((_, node) => neighborsOf(graph, node).length)),
  );
  report(`${name}: Δ + 1`, mean(degrees) + 1, 'colors');
  report(`${name}: default`, mean(best.map((coloring) => coloring.count)), 'colors');
  report(`${name}: bound`, mean(best.map((coloring) => coloring.lowerBound)), 'colors');

  for (const powerControl of [false, true]) {
    // Not the seed that placed the nodes, or waking would follow position.
    const results = sites.map((nodes, at) =>
      sinrColoring(nodes, { ...tuning, rangeM, powerControl, seed: 1000 + at }),
    );
    const label = `  ${powerControl ? 'power control' : 'uniform power'}`;
    report(label, mean(results.map((run) => run.count)), 'colors');
    report(label, Math.round(mean(results.map((run) => run.slots))), 'slots');
    const failed = results.filter((run) => !run.valid).length;
    report(
      `${label}: failed`,
      failed,
      `of ${runs}`,
      tuning.windowFactor ? {} : { atMost: runs / 100 },
    );
  }
}
