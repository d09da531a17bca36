import { InputError, quote } from '@motewise/core';
import {
  createNetwork,
  isPlaced,
  projectToMeters,
  toNodes,
  type Network,
  type NetworkNode,
} from '@motewise/radio';
import { distanceM } from './relay-links.js';

const DAY_MS = 86_400_000;
const MAX_GIVEN_SITES = 10_000;
/** Where a relay may stand anywhere: the most places tried, and the steps of their grid in one reach. */
const MAX_TRIED_SITES = 2500;
const GRID_STEPS = 3;

type Power = NetworkNode['power'];

export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

/** Every planned node takes readings, so a relay takes the fewest that it can. */
const asRelay = (site: NetworkNode, power: Power): NetworkNode => ({
  ...(power && { power }),
  periodMs: DAY_MS,
  deadlineMs: DAY_MS,
  ...site,
});

const hasDegrees = ({ lat }: NetworkNode): boolean => lat !== undefined;

/** The given sites as relays, and the network on the same plane as they. */
export function readSites(
  network: Network,
  given: readonly NetworkNode[],
  power: Power,
): { network: Network; sites: NetworkNode[] } {
  if (given.length > MAX_GIVEN_SITES)
    throw new InputError(`are more than the limit of ${MAX_GIVEN_SITES}`, { item: 'sites' });
  const inDegrees = network.nodes.some(hasDegrees);
  const ids = new Set(network.nodes.map(({ id }) => id));
  const { nodes: sites } = createNetwork({
    nodes: toNodes(given).map((site) => ({
      ...site,
      rangeM: undefined,
      interferenceRangeM: undefined,
    })),
  });
  for (const site of sites) {
    const item = `site ${quote(site.id)}`;
    if (ids.has(site.id)) throw new InputError('has the id of a node of the network', { item });
    if (!isPlaced(site) && !hasDegrees(site)) throw new InputError('has no position', { item });
    if (hasDegrees(site) !== inDegrees)
      throw new InputError(`must have ${inDegrees ? 'lat and lon' : 'x and y'}, as the nodes do`, {
        item,
      });
  }
  const all = projectToMeters([
    ...network.nodes,
    ...toNodes(given).map((site) => asRelay(site, power)),
  ]);
  return { network: { ...network, nodes: all.slice(0, ids.size) }, sites: all.slice(ids.size) };
}

/** The places that divide the line between two placed nodes into hops of at most `hopM`, and into two at least. */
export function spotsBetween(a: NetworkNode, b: NetworkNode, hopM: number): Spot[] {
  if (!isPlaced(a) || !isPlaced(b)) return [];
  const hops = Math.max(2, Math.ceil(distanceM(a, b) / hopM - 1e-9));
  if (hops > MAX_TRIED_SITES) return [];
  return Array.from({ length: hops - 1 }, (_, hop) => {
    const along = (from: number, to: number): number => from + ((to - from) * (hop + 1)) / hops;
    const z = a.z === undefined || b.z === undefined ? (a.z ?? b.z) : along(a.z, b.z);
    return { x: along(a.x, b.x), y: along(a.y, b.y), z };
  });
}

/** Relays at the anchors, and on a grid around them. If they would be too many, the first anchors count most. */
export function sitesAround(
  anchors: readonly Spot[],
  reachM: number,
  newId: () => string,
  power: Power,
): NetworkNode[] {
  const spots = new Map<string, Spot>();
  const add = ({ x, y, z }: Spot): unknown =>
    spots.set(`${x} ${y} ${z}`, z === undefined ? { x, y } : { x, y, z });
  anchors.slice(0, MAX_TRIED_SITES / 2).forEach(add);
  const stepM = reachM / GRID_STEPS;
  const cells = new Set<string>();
  for (const { x, y, z } of anchors) {
    if (spots.size >= MAX_TRIED_SITES) break;
    for (let across = -GRID_STEPS; across <= GRID_STEPS; across++) {
      for (let up = -GRID_STEPS; up <= GRID_STEPS; up++) {
        const [column, row] = [Math.round(x / stepM) + across, Math.round(y / stepM) + up];
        const cell = `${column} ${row} ${Math.round((z ?? 0) / stepM)}`;
        if (cells.has(cell) || Math.hypot(column * stepM - x, row * stepM - y) > reachM) continue;
        cells.add(cell);
        add({ x: column * stepM, y: row * stepM, z });
      }
    }
  }
  return [...spots.values()].map((spot) => asRelay({ id: newId(), ...spot }, power));
}

/** Gives `relay-1`, `relay-2` and so on, without the ids that the network has. */
export function relayIds({ nodes }: Network): () => string {
  const taken = new Set(nodes.map(({ id }) => id));
  let count = 0;
  return () => {
    while (taken.has(`relay-${++count}`));
    return `relay-${count}`;
  };
}
