import {
  checkIndependentSet,
  checkVertexCover,
  independentSet,
  shiftingIndependentSet,
  shiftingVertexCover,
  smallestRadiusIndependentSet,
} from '@motewise/mis';
import { rangeGraph, type RangedNode, type RangeModel } from '@motewise/radio';
import { mixedRangeNodes } from '@motewise/test-graphs';
import { fastestOf, report } from '@motewise/test-support/bench';

const NODES = 1000;
const DEGREE = 10;
const K = 4;

/** Scales the square until the model's graph has the mean degree wanted. */
function siteFor(model: RangeModel, largestM: number): RangedNode[] {
  let sideM = 20 * largestM;
  for (let round = 0; round < 8; round++) {
    const { targets } = rangeGraph(mixedRangeNodes({ nodes: NODES, sideM, largestM }), model);
    sideM *= (targets.length / NODES / DEGREE) ** 0.4;
  }
  return mixedRangeNodes({ nodes: NODES, sideM, largestM });
}

for (const model of ['mutual-inclusion', 'conflict', 'interference', 'disk'] as const) {
  for (const largestM of [1, 4, 20]) {
    const nodes = siteFor(model, largestM);
    const graph = rangeGraph(nodes, model);
    const weights = nodes.map(({ weight = 1 }) => weight);
    const total = weights.reduce((sum, weight) => sum + weight);
    const best = independentSet(graph, { weights });
    const radii = nodes.map((node) => node.interferenceRangeM);
    const greedy = smallestRadiusIndependentSet(graph, radii).nodes;
    const set = fastestOf(1, () => shiftingIndependentSet(nodes, { model, k: K }));
    const cover = fastestOf(1, () => shiftingVertexCover(nodes, { model, k: K }));
    const [fault] = [
      ...checkIndependentSet(graph, set.result.nodes).faults,
      ...checkVertexCover(graph, cover.result.nodes).faults,
    ];
    if (fault) throw new Error(fault);
    if (!set.result.guaranteed || !cover.result.guaranteed) throw new Error('a square is unsolved');

    const name = `${model}, radii 1 to ${largestM}`;
    const greedyWeight = greedy.reduce((sum, id) => sum + weights[Number(id)], 0);
    report(`${name}: default (bound ${best.upperBound})`, best.weight, 'weight');
    report(`${name}: smallest radius`, greedyWeight, 'weight');
    report(`${name}: shifting (filled ${set.result.weight})`, set.result.squaresWeight, 'weight', {
      atLeast: Math.ceil(best.upperBound * (1 - 1 / K) ** 2),
    });
    report(`${name}: default cover`, total - best.weight, 'weight');
    report(
      `${name}: shifting cover (pruned ${cover.result.weight})`,
      cover.result.squaresWeight,
      'weight',
      {
        atMost: Math.floor((total - best.upperBound) * (1 + 1 / K) ** 2),
      },
    );
    report(`${name}: shifting`, set.ms, 'ms', { atMost: 10_000 });
    report(`${name}: shifting cover`, cover.ms, 'ms', { atMost: 10_000 });
  }
}
