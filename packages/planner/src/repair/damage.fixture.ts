import type { Network } from '@motewise/radio';
import type { PlanFile } from '../index.js';

export function without({ nodes, links }: Network, ...ids: string[]): Network {
  return {
    nodes: nodes.filter(({ id }) => !ids.includes(id)),
    links: links.filter(({ from, to }) => !ids.includes(from) && !ids.includes(to)),
  };
}

/** The link between two nodes keeps `share` of its delivery ratio, and loses `lossDb`. */
export function faded(network: Network, ends: unknown[], share: number, lossDb = 0): Network {
  const links = network.links.map((link) =>
    ends.includes(link.from) && ends.includes(link.to)
      ? { ...link, pdr: share * link.pdr, rssiDbm: link.rssiDbm && link.rssiDbm - lossDb }
      : link,
  );
  return { ...network, links };
}

/** The nodes of `after` that store something else than before, found by writing out what each stores. */
export function toldAgain(before: PlanFile, after: PlanFile): string[] {
  const stored = ({ nodes, cells }: PlanFile, id: string): string =>
    JSON.stringify([
      nodes
        .filter((node) => node.id === id)
        .map((node) => [node.parent, node.beaconSlot, node.clusterHead, node.txPowerDbm]),
      cells
        .filter(({ from, to }) => from === id || to === id)
        .map(({ slot, channelOffset, from }) => `${slot} ${channelOffset} ${from === id}`)
        .sort(),
      nodes.flatMap((node) => (node.relays.includes(id) ? [node.id] : [])).sort(),
    ]);
  const ids = after.nodes.map(({ id }) => id);
  return ids.filter((id) => stored(before, id) !== stored(after, id)).sort();
}
