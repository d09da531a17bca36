import { InputError, quote, requireNumber } from '@motewise/core';
import { createPointIndex, withinRange } from '@motewise/geometry';
import { graphFromPairs, neighborsOf } from '@motewise/graph';
import { requireFewPaths } from '../cover-problem.js';
import { readProblem, readSites } from '../input.js';
import { toRelaySelection, type RelaySelection } from '../relay-selection.js';
import {
  coverByQuadrants,
  METHODS,
  type ForwardingMethod,
  type Neighborhood,
} from './by-quadrants.js';
import { requireSites, uncoverableError, type Site } from './sites.js';

export interface ForwardingSet {
  readonly relays: string[];
  /** No set of neighbors that reaches every two-hop node is smaller. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}

const MAX_LINKS = 10_000_000;

function requireMethod(method: ForwardingMethod): void {
  if (Object.hasOwn(METHODS, method)) return;
  throw new InputError('must be "skyline" or "quadrant-exact"', { item: 'method' });
}

/**
 * One node's relays, from positions alone (Călinescu, Măndoiu, Wan and Zelikovsky). `skyline`
 * takes at most 6 times the fewest, and `quadrant-exact` at most 3 times.
 */
export function forwardingSet(
  neighborhood: Neighborhood<Site>,
  method: ForwardingMethod = 'quadrant-exact',
): ForwardingSet {
  neighborhood = readProblem(neighborhood);
  const { source, neighbors, rangeM } = neighborhood;
  requireMethod(method);
  requireNumber(rangeM, 'rangeM', { above: 0 });
  requireNumber(source.x, 'x of the source');
  requireNumber(source.y, 'y of the source');
  requireSites(neighbors, 'neighbor');
  requireSites(neighborhood.twoHop, 'point');
  const isNear = ({ x, y }: Site): boolean =>
    withinRange(Math.hypot(x - source.x, y - source.y), rangeM);
  const stranger = neighbors.find((neighbor) => !isNear(neighbor));
  if (stranger)
    throw new InputError('is out of range of the source', {
      item: `neighbor ${quote(stranger.id)}`,
    });

  const twoHop = neighborhood.twoHop.filter((point) => !isNear(point));
  const { sets, lowerBound, uncovered } = coverByQuadrants({ ...neighborhood, twoHop }, method);
  if (uncovered.length > 0) throw uncoverableError(twoHop[uncovered[0]], 'neighbor');
  return {
    relays: sets.map((set) => neighbors[set].id),
    lowerBound,
    optimal: sets.length === lowerBound,
  };
}

/** The forwarding set of every node, where all have the same range. */
export function geometricRelays(
  nodes: readonly Site[],
  rangeM: number,
  method: ForwardingMethod = 'quadrant-exact',
): RelaySelection {
  nodes = readSites(nodes);
  requireMethod(method);
  requireNumber(rangeM, 'rangeM', { min: 0 });
  requireSites(nodes, 'node');
  const spots = nodes.map(({ x, y }) => ({ x, y }));
  const index = createPointIndex(spots);
  const pairs: number[] = [];
  spots.forEach((spot, node) => {
    for (const other of index.within(spot, rangeM)) if (other > node) pairs.push(node, other);
    requireNumber(pairs.length, 'number of links', { max: MAX_LINKS });
  });
  const graph = graphFromPairs(
    nodes.map(({ id }) => id),
    pairs,
  );
  requireFewPaths(graph);

  const seenBy = new Int32Array(nodes.length).fill(-1);
  const covers = spots.map((source, node) => {
    const near = [...neighborsOf(graph, node)];
    const far: number[] = [];
    for (const other of [node, ...near]) seenBy[other] = node;
    for (const neighbor of near) {
      for (const other of neighborsOf(graph, neighbor)) {
        if (seenBy[other] !== node) far.push(other);
        seenBy[other] = node;
      }
    }
    const [neighbors, twoHop] = [near, far].map((list) => list.map((other) => spots[other]));
    return coverByQuadrants({ source, neighbors, twoHop, rangeM }, method);
  });
  return toRelaySelection(graph, covers);
}
