import { InputError, requireNumber } from '@motewise/core';
import { createPointIndex, withinRange } from '@motewise/geometry';
import {
  fitPathLoss,
  indexLinks,
  isNeighborPdr,
  isPlaced,
  pdrFromRssi,
  rssiAt,
  type Link,
  type Network,
  type NetworkNode,
  type PathLoss,
  type Ranges,
} from '@motewise/radio';

/** A weaker signal is not heard at all. */
const FLOOR_DBM = -95;
const MAX_LINKS = 3_000_000;

/** With `rangeM`, a relay reaches that far without loss. Otherwise its links follow the path loss. */
export interface RelayLinkOptions extends Ranges {
  /** Default: fitted to the network's links. */
  readonly pathLoss?: PathLoss;
  /** A relay's links are taken to be this much weaker than the mean. Default: the shadowing's standard deviation. */
  readonly marginDb?: number;
}

/** What to expect of a link to a relay that is not there yet. */
export interface LinkModel {
  /** How far a relay has neighbors, and how far it is heard. */
  readonly reachM: number;
  readonly heardM: number;
  readonly link: (distanceM: number) => Pick<Link, 'pdr' | 'rssiDbm'>;
}

/** A height counts only where both ends have one. */
export function distanceM(a: NetworkNode, b: NetworkNode): number {
  if (!isPlaced(a) || !isPlaced(b)) return Infinity;
  return Math.hypot(a.x - b.x, a.y - b.y, a.z === undefined || b.z === undefined ? 0 : a.z - b.z);
}

/** The largest distance for which a condition holds that fails from some distance on. */
function farthest(holds: (distanceM: number) => boolean): number {
  let found = 0;
  for (let step = 2 ** 20; step > 2 ** -10; step /= 2) if (holds(found + step)) found += step;
  return found;
}

function longestNeighborLink(network: Network): number {
  const { from, to, pdr, reverse } = indexLinks(network);
  return pdr.reduce((longest, forward, link) => {
    const lengthM = distanceM(network.nodes[from[link]], network.nodes[to[link]]);
    const counts = lengthM < Infinity && isNeighborPdr(Math.min(forward, pdr[reverse[link]] ?? 0));
    return counts ? Math.max(longest, lengthM) : longest;
  }, 0);
}

function fitted(network: Network): PathLoss {
  const item = "a relay's reach";
  try {
    const model = fitPathLoss(network);
    if (model.exponent > 0) return model;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`is unknown: give a range, as the path loss fit ${error.reason}`, {
      item,
    });
  }
  throw new InputError('is unknown: give a range, as the RSSI does not fall with distance', {
    item,
  });
}

export function linkModelOf(network: Network, options: RelayLinkOptions): LinkModel {
  const { rangeM, interferenceRangeM = rangeM } = options;
  if (rangeM !== undefined) {
    requireNumber(rangeM, 'rangeM', { above: 0 });
    for (const item of ['pathLoss', 'marginDb'] as const)
      if (options[item] !== undefined)
        throw new InputError('does not apply with a range', { item });
    return {
      reachM: rangeM,
      heardM: requireNumber(interferenceRangeM, 'interferenceRangeM', { min: rangeM }),
      link: (lengthM) => ({ pdr: Number(withinRange(lengthM, rangeM)) }),
    };
  }
  const model = options.pathLoss ?? fitted(network);
  requireNumber(model.referenceRssiDbm, 'pathLoss.referenceRssiDbm');
  requireNumber(model.exponent, 'pathLoss.exponent', { above: 0 });
  const marginDb = requireNumber(options.marginDb ?? model.shadowingDb, 'marginDb', { min: 0 });
  // A survey lacks the links that were too weak to hear, so a fit promises too much far away.
  const trustedM = options.pathLoss ? Infinity : longestNeighborLink(network);
  const pdrAt = (lengthM: number): number =>
    lengthM <= trustedM ? pdrFromRssi(rssiAt(model, lengthM) - marginDb) : 0;
  const reachM = farthest((lengthM) => isNeighborPdr(pdrAt(lengthM)));
  if (reachM === 0)
    throw new InputError(
      `is nil with a margin of ${Number(marginDb.toFixed(1))} dB; give a smaller one, or a range`,
      { item: "a relay's reach" },
    );
  return {
    reachM,
    heardM: farthest((lengthM) => rssiAt(model, lengthM) >= FLOOR_DBM),
    link: (lengthM) => ({ pdr: pdrAt(lengthM), rssiDbm: rssiAt(model, lengthM) }),
  };
}

/** The network with relays after its nodes, and their links up to `withinM`. Nodes without a position get none. */
export function withRelays(
  network: Network,
  relays: readonly NetworkNode[],
  model: LinkModel,
  withinM = model.heardM,
): Network {
  const nodes = [...network.nodes, ...relays];
  const placed = nodes.filter(isPlaced);
  const flat = placed.map(({ x, y }) => ({ x, y }));
  const index = createPointIndex(flat);
  const links = [...network.links];
  for (let at = placed.length - relays.length; at < placed.length; at++) {
    for (const near of index.within(flat[at], withinM)) {
      const [relay, other] = [placed[at], placed[near]];
      const lengthM = distanceM(relay, other);
      if (near >= at || !withinRange(lengthM, withinM)) continue;
      const link = model.link(lengthM);
      const heardFrom = ({ rangeM = Infinity }: NetworkNode): number =>
        withinRange(lengthM, rangeM) ? link.pdr : 0;
      links.push(
        { from: relay.id, to: other.id, ...link, pdr: heardFrom(relay) },
        { from: other.id, to: relay.id, ...link, pdr: heardFrom(other) },
      );
    }
    if (links.length > network.links.length + MAX_LINKS)
      throw new InputError(`would have more than the limit of ${MAX_LINKS} links; give fewer`, {
        item: 'sites',
      });
  }
  return { nodes, links };
}
