import { InputError, quote } from '@motewise/core';
import { DisjointSets, indexIds } from '@motewise/graph';
import { diskModel } from './disk-model.js';
import { exchangeEdges } from './exchange.js';
import { readProblem } from './input.js';
import { canLink, toTopology, type Edge } from './model.js';
import type { Deployment, Topology } from './problem.js';

/**
 * Gives a forest the EX property. No radius grows, and afterward a node in the plane lies within
 * O(log(longest link / shortest distance)) of the radii of a tree.
 */
export function exchangeLongEdges(
  deployment: Deployment,
  topology: Pick<Topology, 'edges'> & Partial<Pick<Topology, 'lowerBound'>>,
): Topology {
  deployment = readProblem(deployment);
  const model = diskModel(deployment);
  const indexOf = indexIds(model.ids);
  const parts = new DisjointSets(model.ids.length);
  const edges = topology.edges.map((edge): Edge => {
    const place = { item: `edge ${edge.map((id) => quote(String(id))).join(' – ')}` };
    const [a, b] = edge.map((id) => indexOf.get(id));
    if (a === undefined || b === undefined) throw new InputError('names an unknown node', place);
    if (!canLink(model, a, b)) throw new InputError('is out of range', place);
    if (!parts.join(a, b)) throw new InputError('closes a cycle', place);
    return [a, b];
  });
  return toTopology(model, exchangeEdges(model.points, edges), topology.lowerBound ?? 0);
}
