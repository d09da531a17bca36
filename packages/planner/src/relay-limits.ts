import { neighborsOf, type Graph } from '@motewise/graph';
import { capacityError } from './capacity.js';

/** Rounds in a row without a new best, after which the search gives up. */
const PATIENCE = 30;

/**
 * Changes relays, given by node index, until no node is chosen by more nodes than its limit. Those
 * that chose an overloaded relay choose again, and a relay that stays overloaded gets dearer.
 * So do the neighbors of an end device, among the nodes that can relay.
 */
export function limitRelays(
  graph: Graph,
  chosen: readonly (readonly number[])[],
  limits: Float64Array,
  canRelay: readonly boolean[],
): (readonly number[])[] {
  const relays = chosen.map((own, node) =>
    neighborsOf(graph, node).every((other) => canRelay[other])
      ? own
      : cheapRelays(graph, node, canRelay, () => 1),
  );
  const entries = new Int32Array(limits.length);
  for (const relay of relays.flat()) entries[relay]++;
  const surcharge = new Float64Array(limits.length);
  const price = (relay: number): number =>
    (1 + surcharge[relay]) * (entries[relay] < limits[relay] ? 1 : 4);
  const isOverloaded = (relay: number): boolean => entries[relay] > limits[relay];
  let best = { excess: Infinity, node: 0, needed: 0 };

  for (let idle = 0; idle < PATIENCE; idle++) {
    const overloaded = [...limits.keys()].filter(isOverloaded);
    if (overloaded.length === 0) return relays;
    const excessOf = (node: number): number => entries[node] - limits[node];
    const excess = overloaded.reduce((sum, node) => sum + excessOf(node), 0);
    if (excess < best.excess) {
      const node = overloaded.reduce((a, b) => (excessOf(b) > excessOf(a) ? b : a));
      best = { excess, node, needed: entries[node] };
      idle = 0;
    }
    for (const relay of overloaded) surcharge[relay] = 1.2 * surcharge[relay] + 0.5;
    for (const node of relays.keys()) {
      if (!relays[node].some(isOverloaded)) continue;
      for (const relay of relays[node]) entries[relay]--;
      relays[node] = cheapRelays(graph, node, canRelay, price);
      for (const relay of relays[node]) entries[relay]++;
    }
  }
  throw capacityError(graph.ids[best.node], 'relays', limits[best.node], best.needed);
}

/** Greedy weighted set cover of a node's two-hop neighbors, less the relays that it made redundant. */
function cheapRelays(
  graph: Graph,
  node: number,
  canRelay: readonly boolean[],
  price: (relay: number) => number,
): number[] {
  const neighbors = [...neighborsOf(graph, node)];
  const near = new Set([node, ...neighbors]);
  const offers = neighbors
    .filter((relay) => canRelay[relay])
    .map((relay) => {
      const reach = [...neighborsOf(graph, relay)].filter((far) => !near.has(far));
      return { relay, reach, gain: reach, price: price(relay) };
    });
  const covers = new Map<number, number>();
  const count = (reach: number[], change: number): void =>
    reach.forEach((far) => covers.set(far, (covers.get(far) ?? 0) + change));
  const taken: typeof offers = [];
  for (let open = offers; (open = open.filter(({ gain }) => gain.length > 0)).length > 0;) {
    const best = open.reduce((a, b) => (b.gain.length / b.price > a.gain.length / a.price ? b : a));
    taken.push(best);
    count(best.reach, 1);
    for (const offer of open) offer.gain = offer.gain.filter((far) => !covers.has(far));
  }
  const kept: number[] = [];
  for (const { relay, reach } of taken.sort((a, b) => b.price - a.price)) {
    if (reach.some((far) => covers.get(far) === 1)) kept.push(relay);
    else count(reach, -1);
  }
  return kept.sort((a, b) => a - b);
}
