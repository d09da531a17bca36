import { InputError, quote } from '@motewise/core';
import { indexIds } from '@motewise/graph';
import type { Network } from './network.js';
import {
  linkName,
  requireLinkCount,
  requireNetwork,
  validateLink,
  validateNode,
} from './validate.js';

/**
 * A network's links in typed arrays, for hot loops. Nodes are numbered as in `network.nodes`.
 * Links are numbered by sender, then receiver: node `i` sends on links `offsets[i]` to `offsets[i + 1] - 1`.
 */
export interface LinkIndex {
  readonly ids: readonly string[];
  readonly indexOf: ReadonlyMap<string, number>;
  readonly offsets: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly pdr: Float64Array;
  /** NaN where unknown. */
  readonly rssiDbm: Float64Array;
  /** The link in the other direction, or -1. */
  readonly reverse: Int32Array;
  /** Each link's position in `network.links`. */
  readonly source: Int32Array;
  /** Node `i` hears links `incoming[incomingOffsets[i]]` to `incoming[incomingOffsets[i + 1] - 1]`. */
  readonly incomingOffsets: Int32Array;
  readonly incoming: Int32Array;
}

/** A stable counting sort of `items` by `keys[item]`. */
function groupBy(
  items: Int32Array,
  keys: Int32Array,
  keyCount: number,
): { offsets: Int32Array; sorted: Int32Array } {
  const offsets = new Int32Array(keyCount + 1);
  for (let at = 0; at < keys.length; at++) offsets[keys[at] + 1]++;
  for (let key = 0; key < keyCount; key++) offsets[key + 1] += offsets[key];
  const next = offsets.slice();
  const sorted = new Int32Array(items.length);
  for (let at = 0; at < items.length; at++) sorted[next[keys[items[at]]]++] = items[at];
  return { offsets, sorted };
}

export function isLinkIndex(given: unknown): given is LinkIndex {
  return 'incomingOffsets' in Object(given);
}

/** Validates a network and indexes it, in O(nodes + links). */
export function indexLinks(network: Network): LinkIndex {
  const { nodes, links } = requireNetwork(network);
  requireLinkCount(links.length);
  const ids = nodes.map((node) => node.id);
  const indexOf = indexIds(ids);
  nodes.forEach(validateNode);

  const senders = new Int32Array(links.length);
  const receivers = new Int32Array(links.length);
  const all = new Int32Array(links.length);
  links.forEach((link, at) => {
    validateLink(link);
    const sender = indexOf.get(link.from);
    const receiver = indexOf.get(link.to);
    if (sender === undefined || receiver === undefined) {
      const unknown = String(sender === undefined ? link.from : link.to);
      throw new InputError(`unknown node ${quote(unknown)}`, { item: linkName(link) });
    }
    if (sender === receiver)
      throw new InputError('joins a node to itself', { item: linkName(link) });
    senders[at] = sender;
    receivers[at] = receiver;
    all[at] = at;
  });

  const byReceiver = groupBy(all, receivers, ids.length).sorted;
  const { offsets, sorted: source } = groupBy(byReceiver, senders, ids.length);
  const from = new Int32Array(links.length);
  const to = new Int32Array(links.length);
  const pdr = new Float64Array(links.length);
  const rssiDbm = new Float64Array(links.length);
  for (let link = 0; link < links.length; link++) {
    const at = source[link];
    from[link] = senders[at];
    to[link] = receivers[at];
    pdr[link] = links[at].pdr;
    rssiDbm[link] = links[at].rssiDbm ?? NaN;
    if (link > 0 && from[link] === from[link - 1] && to[link] === to[link - 1]) {
      throw new InputError('duplicate link', { item: linkName(links[at]) });
    }
  }

  const { offsets: incomingOffsets, sorted: incoming } = groupBy(all, to, ids.length);
  const reverse = new Int32Array(links.length);
  const index = { ids, indexOf, offsets, from, to, pdr, rssiDbm, reverse, source };
  for (let link = 0; link < links.length; link++) {
    reverse[link] = findLink(index, to[link], from[link]);
  }
  return { ...index, incomingOffsets, incoming };
}

/** The number of the link between two node indices, or -1. O(log degree). */
export function findLink(
  index: Pick<LinkIndex, 'offsets' | 'to'>,
  from: number,
  to: number,
): number {
  let low = index.offsets[from];
  let high = index.offsets[from + 1] - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (index.to[middle] === to) return middle;
    if (index.to[middle] < to) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}
