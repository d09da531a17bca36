import { quote, toVerdict, type Verdict } from '@motewise/core';
import { indexIds, neighborsOf, toGraph, type Graph, type GraphLike } from '@motewise/graph';

export type Relays = Readonly<Record<string, readonly string[]>>;

/**
 * Checks that each node's relays are neighbors that reach all of its two-hop neighbors.
 * A node left out has no relays.
 */
export function checkRelays(graph: GraphLike, relays: Relays): Verdict {
  graph = toGraph(graph);
  return toVerdict(faultsOf(graph, relays));
}

function* faultsOf(graph: Graph, relays: Relays): Generator<string> {
  const { ids } = graph;
  const indexOf = indexIds(ids);
  for (const id of Object.keys(relays)) {
    if (!indexOf.has(id)) yield `node ${quote(id)} is not in the graph`;
  }
  for (const [node, id] of ids.entries()) {
    const neighbors = new Set(neighborsOf(graph, node));
    const reached = new Set([node, ...neighbors]);
    for (const relayId of Object.hasOwn(relays, id) ? relays[id] : []) {
      const relay = indexOf.get(relayId);
      if (relay === undefined || !neighbors.has(relay)) {
        yield `relay ${quote(String(relayId))} is not a neighbor of node ${quote(id)}`;
      } else {
        for (const far of neighborsOf(graph, relay)) reached.add(far);
      }
    }
    for (const neighbor of neighbors) {
      for (const far of neighborsOf(graph, neighbor)) {
        if (reached.has(far)) continue;
        reached.add(far);
        yield `no relay of node ${quote(id)} reaches its two-hop neighbor ${quote(ids[far])}`;
      }
    }
  }
}
