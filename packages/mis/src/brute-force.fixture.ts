import { createRandom } from '@motewise/core';
import { neighborsOf, type Graph } from '@motewise/graph';
import { anyGraph } from '@motewise/test-graphs';
import fc from 'fast-check';

export function bestWeight(
  graph: Graph,
  weights: Float64Array,
  open = [...graph.ids.keys()],
): number {
  if (open.length === 0) return 0;
  const [node, ...rest] = open;
  const apart = rest.filter((other) => !neighborsOf(graph, node).includes(other));
  const taken = weights[node] + bestWeight(graph, weights, apart);
  return apart.length === rest.length ? taken : Math.max(taken, bestWeight(graph, weights, rest));
}

/** Weights that are equal, small whole numbers with zeros, close together, or of many magnitudes. */
export function anyWeightedGraph(maxSize: number) {
  const weigh = fc.constantFrom<(uniform: number) => number>(
    () => 1,
    (uniform) => Math.floor(4 * uniform),
    (uniform) => 2.5 + uniform,
    (uniform) => 1e-6 ** uniform,
  );
  return fc.tuple(anyGraph(maxSize), weigh, fc.nat()).map(([graph, toWeight, seed]) => {
    const random = createRandom(seed);
    return { graph, weights: Float64Array.from(graph.ids, () => toWeight(random.float())) };
  });
}
