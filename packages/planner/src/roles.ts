import { selectRelays } from '@motewise/broadcast';
import { beaconConflictGraph, colorGraph } from '@motewise/coloring';
import { neighborsOf } from '@motewise/graph';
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

/** Beacon slots, relays, and for each node the cluster head that it reaches best. */
export function assignRoles(network: Network, uplinks: Uplinks, stageOptions: StageOptions): Roles {
  const index = servedPart(network, uplinks);
  const graph = neighborGraph(index);
  const { colors, count } = colorGraph(beaconConflictGraph(index), stageOptions('beacon slots'));
  const fewest = selectRelays(graph, stageOptions('relays')).relays;
  const relays = limitRelays(
    graph,
    index.ids.map((id) => fewest[id].map((relay) => index.indexOf.get(relay) ?? -1)),
    uplinks.limits.relays.filter((_, node) => index.indexOf.has(uplinks.index.ids[node])),
  );
  const weights = network.nodes
    .filter(({ id }) => index.indexOf.has(id))
    .map(({ weight = 1 }) => weight);
  const heads = new Set(independentSet(graph, { ...stageOptions('cluster heads'), weights }).nodes);

  function bestHead(node: number): string {
    const pdrTo = (head: number): number => index.pdr[findLink(index, node, head)];
    const near = [...neighborsOf(graph, node)].filter((other) => heads.has(index.ids[other]));
    return index.ids[near.reduce((best, head) => (pdrTo(head) > pdrTo(best) ? head : best))];
  }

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
