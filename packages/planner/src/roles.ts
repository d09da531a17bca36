import { selectRelays } from '@motewise/broadcast';
import { beaconConflictGraph, colorGraph } from '@motewise/coloring';
import type { SearchOptions } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { independentSet } from '@motewise/mis';
import { findLink, neighborGraph, type LinkIndex, type Network } from '@motewise/radio';
import type { PlanNode } from './plan.js';

export interface Roles {
  readonly beaconSlots: number;
  /** In the order of the network's nodes. */
  readonly nodes: readonly Pick<PlanNode, 'beaconSlot' | 'relays' | 'clusterHead'>[];
}

/** Beacon slots, relays and cluster heads. `optionsFor` is asked as each search starts. */
export function assignRoles(
  network: Network,
  index: LinkIndex,
  optionsFor: (stage: 'beacon slots' | 'relays' | 'cluster heads') => SearchOptions,
): Roles {
  const graph = neighborGraph(index);
  const { colors, count } = colorGraph(beaconConflictGraph(index), optionsFor('beacon slots'));
  const { relays } = selectRelays(graph, optionsFor('relays'));
  const weights = network.nodes.map(({ weight = 1 }) => weight);
  const heads = new Set(independentSet(graph, { ...optionsFor('cluster heads'), weights }).nodes);

  function bestHead(node: number): string {
    const pdrTo = (head: number): number => index.pdr[findLink(index, node, head)];
    const near = [...neighborsOf(graph, node)].filter((other) => heads.has(index.ids[other]));
    return index.ids[near.reduce((best, head) => (pdrTo(head) > pdrTo(best) ? head : best))];
  }

  const nodes = index.ids.map((id, node) => ({
    beaconSlot: colors[id],
    relays: relays[id],
    clusterHead: heads.has(id) ? id : bestHead(node),
  }));
  return { beaconSlots: count, nodes };
}
