import { InputError } from '@motewise/core';
import { degree, findEdge } from '../estimate/survey.js';
import { AffineBasis, separation, shifted } from './affine-basis.js';
import { cliqueSequence, type Clique } from './elimination.js';
import { brief, lengthBetween, named, type LengthGraph, type Outcome } from './length-graph.js';
import { trim } from './trim.js';

/** Chooses a unit vector square to a flat. */
type Direction = (basis: AffineBasis) => number[];

function highest(
  nodes: readonly number[],
  heightOf: (node: number) => number,
): { node: number; height: number } {
  return nodes
    .map((node) => ({ node, height: heightOf(node) }))
    .reduce((best, next) => (next.height > best.height ? next : best), { node: -1, height: 0 });
}

/** Saxe's construction, carried on from the shared nodes. Each new axis goes to the node farthest off the flat. */
function construct(
  graph: LengthGraph,
  points: number[][],
  { shared, added }: Clique,
  direction: Direction,
): void {
  const [first] = [...shared, ...added];
  if (shared.length === 0) points[first] = new Array<number>(graph.dimensions).fill(0);
  const basis = new AffineBasis(first, points[first]);
  const project = (node: number): ReturnType<AffineBasis['project']> =>
    basis.project((pivot) => lengthBetween(graph, node, pivot));
  while (basis.rank < graph.dimensions) {
    const { node, height } = highest(shared, (each) => basis.heightOf(points[each]));
    if (height <= graph.toleranceM / 10) break;
    basis.add(node, points[node]);
  }
  const waiting = (): number[] => added.filter((node) => points[node].length === 0);
  while (basis.rank < graph.dimensions) {
    const { node, height: square } = highest(waiting(), (each) => project(each).squareHeight);
    if (node < 0 || square <= 2 * graph.roundingM * lengthBetween(graph, node, first)) break;
    points[node] = shifted(project(node).foot, direction(basis), Math.sqrt(square));
    basis.add(node, points[node]);
  }
  for (const node of waiting()) points[node] = project(node).foot;
}

/** Gives a clique's added nodes their points, or says why its lengths do not fit. */
export function placeClique(
  graph: LengthGraph,
  points: number[][],
  clique: Clique,
  direction: Direction = (basis) => basis.normal(),
): string | undefined {
  for (const node of clique.added) points[node] = [];
  construct(graph, points, clique, direction);
  const members = [...clique.shared];
  for (const node of clique.added) {
    const lengths = members.map((other) => lengthBetween(graph, node, other));
    points[node] = trim(
      points[node],
      members.map((other) => points[other]),
      lengths,
      graph.roundingM,
    );
    for (const [at, other] of members.entries()) {
      const [wanted, forced] = [lengths[at], separation(points[node], points[other])];
      if (Math.abs(wanted - forced) <= graph.toleranceM) continue;
      const all = named(graph, [...clique.shared, ...clique.added]);
      const miss = `nodes ${named(graph, [other, node])} come out ${brief(forced)} m apart, not ${brief(wanted)} m`;
      return `the clique ${all} does not fit in ${graph.dimensions}-D: ${miss}`;
    }
    members.push(node);
  }
  return undefined;
}

export function chordalCliques(graph: LengthGraph): Clique[] {
  const sequence = cliqueSequence(graph);
  if ('cliques' in sequence) return sequence.cliques;
  const reason = `is not chordal: the path ${named(graph, sequence.chordless)} lies on a cycle without a chord`;
  throw new InputError(reason, { item: 'network' });
}

/**
 * Theorem 3.6: a chordal graph has an embedding exactly if each of its cliques has.
 * O(edges × (dimensions² + log nodes)) beside O(dimensions⁴) for each clique.
 */
export function embedChordal(graph: LengthGraph): Outcome {
  const points = new Array<number[]>(graph.ids.length);
  for (const clique of chordalCliques(graph)) {
    const reason = placeClique(graph, points, clique);
    if (reason !== undefined) return { reason };
  }
  return { points };
}

/** Theorem 3.4: the embedding of a complete graph, which is unique but for rigid motions and reflection. */
export function embedComplete(graph: LengthGraph): Outcome {
  const nodes = [...graph.ids.keys()];
  const lacking = nodes.find((node) => degree(graph, node) < nodes.length - 1);
  if (lacking === undefined) return embedChordal(graph);
  const other = nodes.filter((node) => node !== lacking && findEdge(graph, lacking, node) < 0)[0];
  throw new InputError(
    `is not complete: nodes ${named(graph, [lacking, other])} have no distance`,
    { item: 'network' },
  );
}
