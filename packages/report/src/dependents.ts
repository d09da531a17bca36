import { findSinglePoints } from '@motewise/planner';
import { isDependable, type Survey } from './survey.js';

export interface Dependents {
  /** For each node, how many others its failure would cut off. */
  readonly counts: Int32Array;
  readonly of: (node: number) => number[];
}

/** The planner's single points of failure, over the links that the report counts as a way around. */
export function findDependents(survey: Survey): Dependents {
  const { nodes, pairs, gateways, senders } = survey;
  const links = pairs
    .filter((pair) => isDependable(survey, pair))
    .flatMap(({ there: { from, to } }) => [
      { from, to, pdr: 1 },
      { from: to, to: from, pdr: 1 },
    ]);
  const sink = gateways.map((node) => nodes[node].id);
  const { points, cutOffBy } = findSinglePoints({ nodes, links }, { sink });
  const indexOf = new Map(nodes.map(({ id }, node) => [id, node]));
  const counts = new Int32Array(nodes.length);
  for (const { id, cutOffCount } of points) counts[Number(indexOf.get(id))] = cutOffCount;
  if (gateways.length === 1) counts[gateways[0]] = senders;
  return { counts, of: (node) => cutOffBy(nodes[node].id).map((id) => Number(indexOf.get(id))) };
}
