import { createBudget, InputError, quote, requireNumber, type SearchOptions } from '@motewise/core';
import type { Point } from '@motewise/geometry';
import { toNetwork, type NetworkLike } from '@motewise/radio';
import { embedChordal, embedComplete } from './exact/chordal.js';
import { embedChordalDistinct } from './exact/chordal-distinct.js';
import { chooseCore } from './exact/choose-core.js';
import { orderCore } from './exact/core-order.js';
import { embedCycle } from './exact/cycle.js';
import { cliqueSequence } from './exact/elimination.js';
import { embedFromCore } from './exact/embed-core.js';
import {
  anchorLengths,
  createLengthGraph,
  findConflict,
  measuredLengths,
  type LengthGraph,
  type Outcome,
} from './exact/length-graph.js';
import { overAnchors } from './exact/over-anchors.js';
import { readOptions } from './input.js';

const MAX_DIMENSIONS = 64;
const PLACEMENT_STEPS = 2e9;

/** The dimensions that each algorithm works in: the least, the most, and the default. */
const DIMENSIONS = {
  complete: [1, MAX_DIMENSIONS, 2],
  chordal: [1, MAX_DIMENSIONS, 2],
  cycle: [2, MAX_DIMENSIONS, 2],
  'dominating-clique': [1, 2, 2],
  'connected-dominating-set': [1, 1, 1],
  'connected-vertex-cover': [1, 1, 1],
  'two-tree': [2, 2, 2],
  join: [1, 2, 2],
} as const;

export type EmbedAlgorithm = keyof typeof DIMENSIONS;

export interface EmbedOptions extends Omit<SearchOptions, 'seed'> {
  /** Default: 1 for the algorithms that work on the line alone, else 2. */
  readonly dimensions?: number;
  /** No two nodes may share a place. Always so for a core in the plane. */
  readonly distinct?: boolean;
  /** The dominating core, in place of searching for one. */
  readonly core?: readonly string[];
  /** Lengths this close are equal. Default: a millionth of the longest. */
  readonly toleranceM?: number;
}

export type Embedding = { readonly dimensions: number; readonly core?: string[] } & (
  | {
      readonly embeddable: true;
      /** `dimensions` numbers for each node, in a frame of their own. */
      readonly coordinates: Record<string, number[]>;
      /** The first three of them, moved onto the anchors if `anchored`. */
      readonly positions: Record<string, Point>;
      /** Whether there are anchors, and the embedding meets them all. */
      readonly anchored: boolean;
    }
  | { readonly embeddable: false; readonly reason: string }
);

const WITHOUT_CORE = new Map<string, (graph: LengthGraph) => Outcome>([
  ['complete', embedComplete],
  ['chordal', embedChordal],
  ['cycle', embedCycle],
]);

function checkedDimensions(algorithm: EmbedAlgorithm, options: EmbedOptions): number {
  if (!Object.hasOwn(DIMENSIONS, algorithm)) {
    const known = Object.keys(DIMENSIONS).join(', ');
    throw new InputError(`${quote(String(algorithm))} is none of ${known}`, { item: 'algorithm' });
  }
  if (options.distinct && algorithm === 'cycle') {
    throw new InputError('cycle cannot keep nodes apart; the other algorithms can', {
      item: 'distinct',
    });
  }
  if (options.core && WITHOUT_CORE.has(algorithm))
    throw new InputError(`${algorithm} takes none`, { item: 'core' });
  if (options.toleranceM !== undefined)
    requireNumber(options.toleranceM, 'toleranceM', { above: 0 });
  const [min, max, usual] = DIMENSIONS[algorithm];
  return requireNumber(options.dimensions ?? usual, `dimensions for ${algorithm}`, {
    integer: true,
    min,
    max,
  });
}

/**
 * Finds coordinates at which every link has exactly its `distanceM`, or the reason that there are none,
 * by an algorithm of Li, Otachi and Tokuyama. Throws where the network is not of the algorithm's kind.
 */
export function embed(
  network: NetworkLike,
  algorithm: EmbedAlgorithm,
  options: EmbedOptions = {},
): Embedding {
  network = toNetwork(network);
  options = readOptions(options);
  const dimensions = checkedDimensions(algorithm, options);
  const solve = WITHOUT_CORE.get(algorithm);
  const distinct = options.distinct === true || (!solve && dimensions === 2);
  const ids = network.nodes.map(({ id }) => id);
  const measured = measuredLengths(network);
  const lengths = measured.concat(anchorLengths(network));
  let graph = createLengthGraph(ids, lengths, dimensions, options.toleranceM);
  const conflict = findConflict(graph, lengths, distinct);
  if (conflict !== undefined) return { dimensions, embeddable: false, reason: conflict };
  // The anchors' distances are dropped where they would take the graph out of its class.
  if (algorithm === 'cycle' || (algorithm === 'chordal' && 'chordless' in cliqueSequence(graph))) {
    graph = createLengthGraph(ids, measured, dimensions, options.toleranceM);
  }

  let outcome: Outcome = { points: [] };
  let found: { dimensions: number; core?: string[] } = { dimensions };
  const budget = createBudget(options, PLACEMENT_STEPS);
  if (algorithm === 'chordal' && distinct) outcome = embedChordalDistinct(graph, budget);
  else if (ids.length > 0 && solve) outcome = solve(graph);
  else if (ids.length > 0) {
    const order = orderCore(graph, chooseCore(graph, algorithm, options.core, options.effort));
    outcome = embedFromCore(graph, order, distinct, budget);
    found = { dimensions, core: order.map((node) => ids[node]) };
  }
  if ('reason' in outcome) return { ...found, embeddable: false, reason: outcome.reason };
  const { points } = outcome;
  const coordinates = Object.fromEntries(ids.map((id, node) => [id, points[node]]));
  return { ...found, embeddable: true, coordinates, ...overAnchors(network.nodes, points, graph) };
}
