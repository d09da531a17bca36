import { toGraph, type GraphLike } from '@motewise/graph';
import { toColoring, type Coloring } from './coloring.js';
import { degeneracyOrder, terminalClique } from './degeneracy.js';
import { firstFit } from './first-fit.js';

/**
 * Colors nodes in reverse order of removal by least degree (Matula and Beck, 1983).
 * Uses at most degeneracy + 1 colors, in O(nodes + edges).
 */
export function smallestLastColoring(graph: GraphLike): Coloring {
  graph = toGraph(graph);
  const degeneracy = degeneracyOrder(graph);
  const colors = firstFit(graph, degeneracy.order.toReversed());
  return toColoring(graph, colors, terminalClique(degeneracy));
}
