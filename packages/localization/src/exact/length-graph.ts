import { InputError, quote, requireNumber } from '@motewise/core';
import { distance } from '@motewise/geometry';
import { indexLinks, isPlaced, type Network } from '@motewise/radio';
import { createSurvey, findEdge, type Reading, type Survey } from '../estimate/survey.js';

/** A graph whose `values` are exact lengths. */
export interface LengthGraph extends Survey {
  /** Lengths this close are equal. */
  readonly toleranceM: number;
  /** A point that misses a line or plane by no more than rounding explains is put on it. */
  readonly roundingM: number;
}

/** Coordinates for each node, or why there are none. */
export type Outcome = { readonly points: number[][] } | { readonly reason: string };

const RELATIVE_TOLERANCE = 1e-6;
const RELATIVE_ROUNDING = 1e-13;
const MAX_LENGTH_M = 1e9;
/** Every two anchors get an edge. */
const MAX_ANCHORS = 1000;

export const brief = (value: number): number => Number(value.toPrecision(7));

export function named({ ids }: Survey, nodes: Iterable<number>): string {
  const all = [...nodes].map((node) => quote(ids[node]));
  return all.length > 8
    ? `${all.slice(0, 8).join(', ')} and ${all.length - 8} more`
    : all.join(', ');
}

export function lengthBetween(graph: Survey, a: number, b: number): number {
  return graph.values[findEdge(graph, a, b)];
}

/** The links' ranges, in each direction that they were given. */
export function measuredLengths(network: Network): Reading[] {
  const { from, to, source } = indexLinks(network);
  return Array.from(source, (at, link) => {
    const { distanceM } = network.links[at];
    const item = `link ${quote(network.links[at].from)} → ${quote(network.links[at].to)}`;
    if (distanceM === undefined)
      throw new InputError('has no distance, which an exact algorithm needs', { item });
    const value = requireNumber(distanceM, `distance of ${item}`, { min: 0, max: MAX_LENGTH_M });
    return { from: from[link], to: to[link], value, isRssi: false };
  });
}

/** The distances that the anchors' positions imply. */
export function anchorLengths({ nodes }: Network): Reading[] {
  const anchors = nodes.flatMap((node, at) => (isPlaced(node) ? { node, at } : []));
  if (anchors.length > MAX_ANCHORS) {
    throw new InputError(`an exact algorithm takes at most ${MAX_ANCHORS} nodes with a position`, {
      item: 'network',
    });
  }
  return anchors.flatMap((a, rank) =>
    anchors
      .slice(0, rank)
      .map((b) => ({ from: a.at, to: b.at, value: distance(a.node, b.node), isRssi: false })),
  );
}

export function createLengthGraph(
  ids: readonly string[],
  lengths: readonly Reading[],
  dimensions: number,
  toleranceM?: number,
): LengthGraph {
  const survey = createSurvey(ids, lengths, dimensions);
  if (toleranceM !== undefined) return { ...survey, toleranceM, roundingM: toleranceM / 10 };
  const longest = survey.values.reduce((most, length) => Math.max(most, length), 0);
  return {
    ...survey,
    toleranceM: RELATIVE_TOLERANCE * longest,
    roundingM: RELATIVE_ROUNDING * longest,
  };
}

/** Why the lengths contradict each other outright, if they do. */
export function findConflict(
  graph: LengthGraph,
  lengths: readonly Reading[],
  distinct: boolean,
): string | undefined {
  for (const { from, to, value } of lengths) {
    const kept = lengthBetween(graph, from, to);
    if (Math.abs(kept - value) > graph.toleranceM) {
      return `nodes ${named(graph, [from, to])} are both ${brief(value)} m and ${brief(kept)} m apart`;
    }
    if (distinct && value <= graph.toleranceM)
      return `nodes ${named(graph, [from, to])} are 0 m apart, so not distinct`;
  }
  return undefined;
}
