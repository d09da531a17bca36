import { neighborsOf } from '@motewise/graph';
import { findEdge, gap, pointOf, type Layout, type Survey, type Vector } from './survey.js';

/** More neighbors than this add time, but no further evidence. */
const MAX_WITNESSES = 8;

/**
 * For each point, how many placed nodes two hops from `node` would lie within `nearM` of it with no
 * reading. A flip lands a node among such strangers. Surveys have gaps, so this only steers the search.
 */
export function crowding(
  survey: Survey,
  layout: Layout,
  node: number,
  points: readonly Vector[],
  nearM: number,
): number[] {
  const strangers = new Set<number>();
  const witnesses = neighborsOf(survey, node).filter((other) => layout.placed[other]);
  for (const witness of witnesses.subarray(0, MAX_WITNESSES)) {
    for (const other of neighborsOf(survey, witness)) {
      if (layout.placed[other] && findEdge(survey, node, other) < 0) strangers.add(other);
    }
  }
  const places = [...strangers].map((other) => pointOf(layout, other));
  return points.map((point) => places.filter((place) => gap(place, point) < nearM).length);
}
