import { selectRelays } from '@motewise/broadcast';
import { beaconConflictGraph, colorGraph } from '@motewise/coloring';
import { graphFromPairs, neighborsOf, type Graph } from '@motewise/graph';
import { independentSet } from '@motewise/mis';
import { findLink, indexLinks, neighborGraph, type LinkIndex, type Network } from '@motewise/radio';
import type { PlanNode } from './plan.js';
import { limitRelays } from './relay-limits.js';
import type { StageOptions } from './stages.js';
import type { Uplinks } from './uplinks.js';

export interface Roles {
  readonly beaconSlots: number;
  /** For the sink and each node that it serves. */
  readonly byId: ReadonlyMap<string, Pick<PlanNode, 'beaconSlot' | 'relays' | 'clusterHead'>>;
}

/** Leaves out unreachable nodes, which would only lengthen the beacon cycle. */
export function servedPart(network: Network, { index, sink, sensors }: Uplinks): LinkIndex {
  if (sensors.length + 1 === index.ids.length) return index;
  const served = new Set([sink, ...sensors].map((node) => index.ids[node]));
  return indexLinks({
    nodes: network.nodes.filter(({ id }) => served.has(id)),
    links: network.links.filter(({ from, to }) => served.has(from) && served.has(to)),
  });
}

/** The part of a graph among the nodes that `keep` marks. */
function induced(graph: Graph, keep: readonly boolean[]): Graph {
  if (keep.every(Boolean)) return graph;
  const kept = [...keep.keys()].filter((node) => keep[node]);
  const placeOf = new Map(kept.map((node, at) => [node, at]));
  const pairs = kept.flatMap((node, at) =>
    [...neighborsOf(graph, node)].flatMap((other) =>
      other > node && keep[other] ? [at, placeOf.get(other) as number] : [],
    ),
  );
  return graphFromPairs(
    kept.map((node) => graph.ids[node]),
    pairs,
  );
}

/** Beacon slots, relays, and for each node the cluster head that it reaches best. */
export function assignRoles(network: Network, uplinks: Uplinks, stageOptions: StageOptions): Roles {
  const index = servedPart(network, uplinks);
  const graph = neighborGraph(index);
  const { colors, count } = colorGraph(beaconConflictGraph(index), stageOptions('beacon slots'));
  const fewest = selectRelays(graph, stageOptions('relays')).relays;
  const isServed = (_: unknown, node: number): boolean =>
    index.indexOf.has(uplinks.index.ids[node]);
  const canRelay = uplinks.canRelay.filter(isServed);
  const relays = limitRelays(
    graph,
    index.ids.map((id) => fewest[id].map((relay) => index.indexOf.get(relay) ?? -1)),
    uplinks.limits.relays.filter(isServed),
    canRelay,
  );
  const weights = network.nodes
    .filter(({ id }) => index.indexOf.has(id))
    .map(({ weight = 1 }) => weight)
    .filter((_, node) => canRelay[node]);
  const heads = new Set(
    independentSet(induced(graph, canRelay), { ...stageOptions('cluster heads'), weights }).nodes,
  );

  /** The neighbor that it reaches best among those that `fits` picks; or else itself. */
  function bestNear(node: number, fits: (other: number) => boolean): string {
    const pdrTo = (head: number): number => index.pdr[findLink(index, node, head)];
    const near = [...neighborsOf(graph, node)].filter(fits);
    return index.ids[
      near.reduce((best, head) => (pdrTo(head) > pdrTo(best) ? head : best), near[0] ?? node)
    ];
  }
  const bestHead = (node: number): string => bestNear(node, (other) => heads.has(index.ids[other]));
  // The heads cover the nodes that can relay. An end device that they miss makes a neighbor one more.
  index.ids.forEach((id, node) => {
    if (canRelay[node] || bestHead(node) !== id) return;
    const head = bestNear(node, (other) => canRelay[other]);
    if (head !== id) heads.add(head);
  });

  const byId = new Map(
    index.ids.map((id, node) => [
      id,
      {
        beaconSlot: colors[id],
        relays: relays[node].map((relay) => index.ids[relay]),
        clusterHead: heads.has(id) ? id : bestHead(node),
      },
    ]),
  );
  return { beaconSlots: count, byId };
}
