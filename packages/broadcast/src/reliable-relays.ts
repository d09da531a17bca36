import {
  createBudget,
  createRandom,
  InputError,
  quote,
  requireNumber,
  type SearchOptions,
} from '@motewise/core';
import { neighborsOf, type Graph } from '@motewise/graph';
import {
  findLink,
  indexLinks,
  neighborGraph,
  toNetwork,
  type LinkIndex,
  type NetworkLike,
} from '@motewise/radio';
import { createBroadcaster } from './broadcast-run.js';
import { checkRelays, type Relays } from './check-relays.js';
import { readOptions } from './input.js';
import { forwardingRule } from './reception.js';
import { tryRelays, type Trial } from './relay-trial.js';
import { selectRelays } from './select-relays.js';

export interface ReliableRelayOptions extends SearchOptions {
  /** The chance that a broadcast reaches a node, averaged over the sources and the nodes. Default 0.995. */
  readonly delivery?: number;
  /** The relays to start from, which must pass `checkRelays`. All are kept. Default: the fewest. */
  readonly relays?: Relays;
  /** By id: nothing is added that has a node relay for more nodes than this. 0 suits a node that sleeps. */
  readonly relayLimits?: Readonly<Record<string, number>>;
  /** As in `simulateBroadcast`. */
  readonly jitterSlots?: number;
}

export interface ReliableRelays {
  /** For every node, neighbors that reach all of its two-hop neighbors, and those added for reliability. */
  readonly relays: Record<string, string[]>;
  /** The number of relays, summed over the nodes. */
  readonly total: number;
  /** Means over simulated broadcasts that had no part in choosing these relays. */
  readonly coverage: number;
  readonly transmissions: number;
  /** The coverage less three standard errors, and whether that is at least `delivery`. */
  readonly assuredCoverage: number;
  readonly isMet: boolean;
}

const DEFAULT_STEPS = 4e9;
/** A round also takes the candidates that are this good, as a share of the best, if they serve other nodes. */
const NEARLY_BEST = 0.5;

function limitsOf(
  { ids, indexOf }: LinkIndex,
  given: Readonly<Record<string, number>>,
): Float64Array {
  const limits = new Float64Array(ids.length).fill(Infinity);
  for (const [id, limit] of Object.entries(given)) {
    const [node, item] = [indexOf.get(id), `relay limit of ${quote(id)}`];
    if (node === undefined) throw new InputError('names no node of the network', { item });
    if (limit !== Infinity) limits[node] = requireNumber(limit, item, { integer: true, min: 0 });
  }
  return limits;
}

/** The nodes whose repeating would gain the most for each transmission, and that have no neighbor in common. */
function bestCandidates(graph: Graph, { gains }: Trial, isOpen: Uint8Array): number[] {
  const ranked = [...gains.keys()]
    .filter((node) => isOpen[node] && gains[node] > 0)
    .sort((a, b) => gains[b] - gains[a]);
  const isServed = new Uint8Array(gains.length);
  return ranked.filter((node) => {
    const near = [node, ...neighborsOf(graph, node)];
    if (gains[node] < NEARLY_BEST * gains[ranked[0]] || near.some((other) => isServed[other]))
      return false;
    for (const other of near) isServed[other] = 1;
    return true;
  });
}

/**
 * Relays that bring a broadcast to a stated share of the nodes over lossy links, with few transmissions.
 * It simulates broadcasts, makes the node that would have saved the most a relay of all its neighbors, and
 * repeats. If the share is out of reach, or the budget ends, it returns the best relays found, and `isMet` is false.
 */
export function reliableRelays(
  network: NetworkLike,
  options: ReliableRelayOptions = {},
): ReliableRelays {
  network = toNetwork(network);
  options = readOptions(options);
  const { delivery = 0.995, relayLimits = {}, jitterSlots, effort, timeLimitMs } = options;
  requireNumber(delivery, 'delivery', { min: 0, max: 1 });
  const budget = createBudget(options, DEFAULT_STEPS);
  const random = createRandom(options.seed);
  const index = indexLinks(network);
  const { ids, pdr } = index;
  const graph = neighborGraph(index);
  const room = limitsOf(index, relayLimits);
  const start =
    options.relays ??
    selectRelays(graph, {
      effort,
      signal: options.signal,
      timeLimitMs: timeLimitMs && timeLimitMs / 4,
    }).relays;
  for (const fault of options.relays ? checkRelays(graph, start).faults : [])
    throw new InputError(fault, { item: 'relays' });
  const chosen = ids.map((id) => new Set(Object.hasOwn(start, id) ? start[id] : []));
  for (const relay of chosen.flatMap((own) => [...own])) room[index.indexOf.get(relay) ?? -1]--;
  const isOpen = Uint8Array.from(room, (left) => Number(left > 0));

  /** Where its limit leaves a choice, a node relays for those that it hears best. */
  function promote(relay: number): void {
    const heard = (node: number): number => pdr[findLink(index, node, relay)];
    const others = [...neighborsOf(graph, relay)].filter((node) => !chosen[node].has(ids[relay]));
    for (const node of others.sort((a, b) => heard(b) - heard(a)).slice(0, room[relay]))
      chosen[node].add(ids[relay]);
    isOpen[relay] = 0;
  }

  for (let best: ReliableRelays | undefined; ;) {
    const relays = Object.fromEntries(ids.map((id, node) => [id, [...chosen[node]]]));
    const run = createBroadcaster(index, forwardingRule(index, relays), jitterSlots);
    const trial = tryRelays(index, run, delivery, random, budget);
    const { coverage, assuredCoverage, transmissions } = trial;
    const total = chosen.reduce((sum, { size }) => sum + size, 0);
    const isMet = assuredCoverage >= delivery;
    if (!best || isMet || assuredCoverage > best.assuredCoverage)
      best = { relays, total, coverage, transmissions, assuredCoverage, isMet };
    const candidates = bestCandidates(graph, trial, isOpen);
    if (isMet || candidates.length === 0 || !budget.spend(20 * (total + pdr.length))) return best;
    candidates.forEach(promote);
  }
}
