import { InputError, type Budget } from '@motewise/core';
import { degree, gap, type Vector } from '../estimate/survey.js';
import { extendCore } from './extend-core.js';
import { named, type LengthGraph, type Outcome } from './length-graph.js';
import { spotsFor } from './two-spots.js';

/** What a node or an edge costs, in the budget's steps. */
const STEPS_PER_ITEM = 20;

/**
 * Theorems 4.4 and 4.8: tries each embedding of the core, 2^(size - dimensions) at most, until one
 * extends. In `order`, each node has `dimensions` earlier neighbors where there are that many.
 */
export function embedFromCore(
  graph: LengthGraph,
  order: readonly number[],
  distinct: boolean,
  budget: Budget,
): Outcome {
  const points = new Array<Vector | undefined>(graph.ids.length);
  const untried: Vector[][] = [[[0, 0, 0]]];
  let [stuck, placements] = [order[0], 0];

  function charge(items: number): void {
    if (budget.spend(STEPS_PER_ITEM * items, 'placing the core')) return;
    const reason = `its ${order.length} nodes have too many placements to try; give a smaller core or a longer time limit`;
    throw new InputError(reason, { item: 'core' });
  }

  while (untried.length > 0) {
    const depth = untried.length;
    points[order[depth - 1]] = untried[depth - 1].shift();
    if (!points[order[depth - 1]]) untried.pop();
    else if (depth === order.length) {
      const found = extendCore(graph, points, distinct);
      if ('points' in found)
        return { points: found.points.map((point) => point.slice(0, graph.dimensions)) };
      [stuck, placements] = [found.stuck, placements + 1];
      charge(graph.ids.length + graph.targets.length);
    } else {
      const isFree = (spot: Vector): boolean =>
        order.slice(0, depth).every((node) => gap(points[node] ?? spot, spot) > graph.toleranceM);
      const spots = spotsFor(graph, points, order[depth]).filter(
        (spot) => !distinct || isFree(spot),
      );
      if (spots.length === 0 && placements === 0) stuck = order[depth];
      // The first nodes only fix the frame: their second spots give mirror images.
      untried.push(depth <= graph.dimensions ? spots.slice(0, 1) : spots);
      charge(depth + degree(graph, order[depth]));
    }
  }
  const [core, node] = [named(graph, order), named(graph, [stuck])];
  const place = distinct ? 'place of its own' : 'place';
  if (placements === 0)
    return { reason: `the core ${core} has no embedding: node ${node} has no ${place}` };
  const which = placements === 1 ? 'the one embedding' : `the last of ${placements} embeddings`;
  return {
    reason: `no embedding of the core ${core} extends: in ${which}, node ${node} has no ${place}`,
  };
}
