import { InputError, quote, requireNumber, type NumberRange } from '@motewise/core';
import { CHANNEL_COUNT, type Link, type Network, type NetworkNode } from './network.js';

/** Links are objects of about 100 bytes, so this many fit Node's default heap. */
export const MAX_LINKS = 10_000_000;

const RATIO = { min: 0, max: 1 };
const NODE_FIELDS = Object.entries<NumberRange>({
  x: {},
  y: {},
  z: {},
  weight: { min: 0 },
  rangeM: { min: 0 },
  interferenceRangeM: { min: 0 },
  periodMs: { min: 1000, max: 86_400_000 },
  deadlineMs: { above: 0 },
  batteryMah: { above: 0 },
}) as [keyof NetworkNode, NumberRange][];

export function linkName({ from, to }: Pick<Link, 'from' | 'to'>): string {
  return `link ${quote(String(from))} → ${quote(String(to))}`;
}

/** Names are built only for a fault: a network has up to millions of items. */
function renamed(error: unknown, owner: string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(`${error.place.item} ${error.reason}`, { item: owner });
}

function isLike(value: unknown, pattern: RegExp): value is string {
  return typeof value === 'string' && pattern.test(value);
}

export function validateNode(node: NetworkNode): void {
  try {
    for (const [field, range] of NODE_FIELDS) {
      if (node[field] !== undefined) requireNumber(node[field], field, range);
    }
    if ((node.x === undefined) !== (node.y === undefined)) {
      throw new InputError('must be given together', { item: 'x and y' });
    }
    // Callers may have fields of their own by these names, so only a near miss is refused.
    const [power, relay]: unknown[] = [node.power, node.relay];
    if (power !== 'mains' && power !== 'battery' && isLike(power, /^\s*(?:main|batter)/i)) {
      throw new InputError(`must be mains or battery; found ${quote(power)}`, { item: 'power' });
    }
    if (isLike(relay, /^(?:yes|no|true|false)$/i)) {
      throw new InputError(`must be true or false; found ${quote(relay)}`, { item: 'relay' });
    }
    if (node.interferenceRangeM !== undefined) {
      requireNumber(node.interferenceRangeM, 'interferenceRangeM', { min: node.rangeM });
    }
  } catch (error) {
    throw renamed(error, `node ${quote(node.id)}`);
  }
}

const RSSI_DBM = { min: -200, max: 50 };

export function validateLink(link: Link): void {
  try {
    if (link.rssiDbm !== undefined) requireNumber(link.rssiDbm, 'rssiDbm', RSSI_DBM);
    requireNumber(link.pdr, 'pdr', RATIO);
    if (link.distanceM !== undefined) requireNumber(link.distanceM, 'distanceM');
    if (link.channelPdr === undefined) return;
    if (link.channelPdr.length !== CHANNEL_COUNT) {
      throw new InputError(`must hold ${CHANNEL_COUNT} ratios`, { item: 'channelPdr' });
    }
    for (const pdr of link.channelPdr) requireNumber(pdr, 'channelPdr', RATIO);
  } catch (error) {
    throw renamed(error, linkName(link));
  }
}

export function requireLinkCount(count: number): void {
  if (count <= MAX_LINKS) return;
  throw new InputError(`has more than the limit of ${MAX_LINKS} links; use a shorter range`, {
    item: 'network',
  });
}

export function refuseGraph(given: unknown): void {
  if (!('offsets' in Object(given) && 'ids' in Object(given))) return;
  const reason = 'is a graph, which has no delivery ratios; use createNetwork({ nodes, links })';
  throw new InputError(reason, { item: 'network' });
}

export function requireNetwork(network: Network): Network {
  if (Array.isArray(network?.nodes) && Array.isArray(network.links)) return network;
  refuseGraph(network);
  const reason = 'must have the lists nodes and links; createNetwork makes them';
  throw new InputError(reason, { item: 'network' });
}
