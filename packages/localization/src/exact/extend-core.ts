import { nearPairs } from '@motewise/geometry';
import { gap, type Vector } from '../estimate/survey.js';
import type { LengthGraph } from './length-graph.js';
import { solveTwoSat } from './two-sat.js';
import { spotsFor } from './two-spots.js';

function forbidCoincidences(
  graph: LengthGraph,
  spots: readonly Vector[],
  forbidden: number[],
): void {
  const { offsets, targets } = nearPairs(
    spots.map(([x, y]) => ({ x, y })),
    graph.toleranceM,
  );
  for (let literal = 0; literal < spots.length; literal++) {
    for (const other of targets.subarray(offsets[literal], offsets[literal + 1])) {
      if (other >> 1 > literal >> 1) forbidden.push(literal, other);
    }
  }
}

/**
 * Theorems 4.1 and 4.2: a placed dominating core leaves each other node two spots, and what the edges
 * and distinctness rule out are pairs of spots. That is 2-SAT. Names a node that has no place, if any.
 */
export function extendCore(
  graph: LengthGraph,
  core: readonly (Vector | undefined)[],
  distinct: boolean,
): { points: Vector[] } | { stuck: number } {
  const spots: Vector[] = [];
  for (const node of graph.ids.keys()) {
    const fixed = core[node];
    const [first, second = first] = fixed ? [fixed] : spotsFor(graph, core, node);
    if (!first) return { stuck: node };
    spots.push(first, second);
  }
  const forbidden: number[] = [];
  for (let literal = 0; literal < spots.length; literal++) {
    const node = literal >> 1;
    for (let edge = graph.offsets[node]; edge < graph.offsets[node + 1]; edge++) {
      const other = graph.targets[edge];
      if (other < node || core[node] || core[other]) continue;
      for (const rival of [2 * other, 2 * other + 1]) {
        const missM = Math.abs(gap(spots[literal], spots[rival]) - graph.values[edge]);
        if (missM > graph.toleranceM) forbidden.push(literal, rival);
      }
    }
  }
  if (distinct) forbidCoincidences(graph, spots, forbidden);
  const answer = solveTwoSat(graph.ids.length, forbidden);
  return 'torn' in answer
    ? { stuck: answer.torn }
    : { points: answer.chosen.map((literal) => spots[literal]) };
}
