import { createRandom, InputError, quote, requireNumber } from '@motewise/core';
import { indexLinks, toNetwork, type NetworkLike } from '@motewise/radio';
import { createBroadcaster } from './broadcast-run.js';
import { readOptions } from './input.js';
import { forwardingRule } from './reception.js';

export interface BroadcastOptions {
  /** Who repeats whose broadcasts, as `selectRelays` gives it. Without it, everyone does: flooding. */
  readonly relays?: Readonly<Record<string, readonly string[]>>;
  /** Default: a random node in each run. */
  readonly source?: string;
  /** Default 100. */
  readonly runs?: number;
  /** A node waits from 1 to this many slots, at random, before it repeats. Default 32. */
  readonly jitterSlots?: number;
  readonly seed?: number;
}

/** Means over the runs. */
export interface BroadcastOutcome {
  readonly transmissions: number;
  /** The share of the nodes that have the message in the end, the source included. */
  readonly coverage: number;
  /** Times that a node without the message heard several senders, and could take none. */
  readonly collisions: number;
  /** Until the last node to get the message had it. */
  readonly slots: number;
  /** By node: the share of the runs in which it got the message, and in which it sent it. */
  readonly nodes: Record<string, { readonly received: number; readonly sent: number }>;
}

const MAX_LINK_VISITS = 2e9;

/**
 * Sends one message through the network on one channel, without retries or carrier sense. A frame
 * arrives with its link's delivery ratio, unless others in the same slot drown it.
 */
export function simulateBroadcast(
  network: NetworkLike,
  options: BroadcastOptions = {},
): BroadcastOutcome {
  network = toNetwork(network);
  options = readOptions(options);
  const { runs = 100, jitterSlots } = options;
  const index = indexLinks(network);
  const { ids, to } = index;
  requireNumber(runs, 'runs', {
    integer: true,
    min: 1,
    max: Math.floor(MAX_LINK_VISITS / (to.length + 20 * ids.length + 100)),
  });
  const run = createBroadcaster(index, forwardingRule(index, options.relays), jitterSlots);
  const source = options.source === undefined ? undefined : index.indexOf.get(options.source);
  if (options.source !== undefined && source === undefined) {
    throw new InputError('is not a node of the network', {
      item: `source ${quote(String(options.source))}`,
    });
  }

  // Sources have a stream of their own, so that two methods under one seed start from the same nodes.
  const [sources, air] = [0, 1].map((stream) => createRandom(options.seed, stream));
  const [received, sent] = [ids, ids].map(({ length }) => new Int32Array(length));
  let [collisions, slots] = [0, 0];
  for (let count = 0; count < runs; count++) {
    const result = run(source ?? sources.int(ids.length), air);
    for (const node of result.received) received[node]++;
    for (const node of result.sent) sent[node]++;
    collisions += result.collisions;
    slots += result.slots;
  }
  const mean = (counts: Int32Array): number => counts.reduce((sum, count) => sum + count, 0) / runs;
  return {
    transmissions: mean(sent),
    coverage: mean(received) / ids.length,
    collisions: collisions / runs,
    slots: slots / runs,
    nodes: Object.fromEntries(
      ids.map((id, node) => [id, { received: received[node] / runs, sent: sent[node] / runs }]),
    ),
  };
}
