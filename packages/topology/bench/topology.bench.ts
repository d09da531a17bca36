import { createRandom } from '@motewise/core';
import { readNetwork } from '@motewise/formats';
import { fastestOf, findDataset, report } from '@motewise/test-support/bench';
import {
  checkTopology,
  greedyStars,
  measuredLevels,
  minimizeInterference,
  spanningTreeTopology,
  sweepTopology,
  type Deployment,
  type TopologyProblem,
} from '@motewise/topology';

/** Uniform in a square; or on parallel lines a meter apart, with a node a meter on each. */
function scatter(count: number, seed: number, lines?: number): Deployment {
  const random = createRandom(seed);
  const nodes = Array.from({ length: count }, (_, at) => ({
    id: String(at),
    x: random.float() * (lines ? count / lines : 1),
    y: lines ? at % lines : random.float(),
  }));
  return { nodes };
}

function measure(
  name: string,
  problem: TopologyProblem,
  ratio = 1,
  solve = minimizeInterference,
): number {
  const tree = fastestOf(1, () => spanningTreeTopology(problem));
  const { result, ms } = fastestOf(1, () => solve(problem));
  const { valid, faults } = checkTopology(problem, result);
  if (!valid) throw new Error(faults[0]);
  const baseline = tree.result.totalInterference;
  const totals = `${result.totalInterference} (stars ${greedyStars(problem).totalInterference}, bound ${result.lowerBound})`;
  report(`${name}: ${totals}`, result.totalInterference / baseline, `× ${baseline}`, {
    atMost: ratio,
  });
  const target = result.edges.length > 5000 ? { atMost: 15 } : {};
  report(`${name}: time (${Math.round(ms)} ms)`, ms / tree.ms, '× the spanning tree', target);
  return result.totalInterference / baseline;
}

const ratios = [1, 2, 3, 4, 5].map((seed) =>
  measure(`300 points, seed ${seed}`, scatter(300, seed)),
);
const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
report('300 points: mean', mean, '× the spanning tree', { atMost: 0.94 });
measure('10,000 points', scatter(10_000, 1), 0.94);
measure('10,000 on a line', scatter(10_000, 1, 1));
measure('200 on three lines, sweep', { ...scatter(200, 1, 3), rangeM: 2.5 }, 1, sweepTopology);
const grenoble = findDataset('mercator/grenoble-links.csv.gz');
if (grenoble) measure('Mercator Grenoble', measuredLevels(await readNetwork([grenoble])));
