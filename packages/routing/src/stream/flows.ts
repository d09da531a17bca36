import { sharesNode } from '@motewise/capacity/internal';
import { cliqueSeparator } from '../flow/cliques.js';
import type { Packing } from '../flow/packing-flow.js';
import { cheapestPath, type FlowPath } from '../flow/paths.js';
import { disturbs, type Instance } from './instance.js';
import { CHANNELS, packetsPerSlot, RATES } from './wifi.js';

/**
 * The paper's equation 2. It treats the channels alike, so it has an optimum that uses them evenly, and one
 * row for each link is enough.
 */
export function conflictRows(instance: Instance): Packing {
  const { links } = instance;
  return {
    rowCount: links.length,
    coefficient(row, link) {
      if (sharesNode(links[row], links[link])) return 1 / links[link].packets;
      return disturbs(instance, link, row) ? 1 / CHANNELS / links[link].packets : 0;
    },
  };
}

/**
 * For each node: the links whose interference set holds it share the channels. A link with no margin has
 * every node in its set, so this counts only the nodes that would stop it outright. A guide, not a bound.
 */
export function crowdingRows({ links, ids, snr }: Instance, harshness: number): Packing {
  return {
    rowCount: ids.length,
    coefficient(node, link) {
      const { from, to, rooms, packets } = links[link];
      const share =
        node === from || node === to
          ? 1
          : harshness * Math.max(snr(node, to) / rooms[0], snr(node, from) / rooms[1]);
      return (share < 1 ? share : 1) / CHANNELS / packets;
    },
  };
}

/**
 * For each request, the path with the fewest hops among those with the fastest slowest link. Every hop takes
 * that bottleneck's rate, which is all that it needs and keeps its interference set small.
 */
export function bottleneckFlow(instance: Instance): FlowPath[] {
  return instance.requests.flatMap((ends, request) => {
    for (const packets of RATES.map(packetsPerSlot).reverse()) {
      const links = cheapestPath(instance, ends, (link) =>
        instance.links[link].packets === packets ? 1 : Infinity,
      );
      if (links) return { request, links, flow: ends.demand };
    }
    return [];
  });
}

/** Links that break each other's reception can use the channels only one to each. */
export function channelCliques({ links, snr }: Instance): Packing['separate'] {
  const breaks = (other: number, link: number): boolean => {
    const { from, to, rooms } = links[link];
    const loudestAt = (node: number): number =>
      Math.max(snr(links[other].from, node), snr(links[other].to, node));
    return loudestAt(to) > rooms[0] || loudestAt(from) > rooms[1];
  };
  return cliqueSeparator(
    links.length,
    (a, b) => sharesNode(links[a], links[b]) || breaks(a, b) || breaks(b, a),
    (link) => 1 / CHANNELS / links[link].packets,
  );
}
