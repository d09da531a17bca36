import { InputError, quote } from '@motewise/core';
import { indexLinks, isNeighborPdr, type Network, type NetworkNode } from '@motewise/radio';

export const canRelay = ({ relay, role }: NetworkNode): boolean =>
  relay !== false && role !== 'leaf';

/** Leaves the nodes that are marked offline without links, so that no plan can use them. */
export function withoutOffline(network: Network, sink: string): Network {
  const offline = new Set(network.nodes.flatMap(({ id, offline }) => (offline ? id : [])));
  if (offline.has(sink)) throw new InputError('is marked offline', { item: `sink ${quote(sink)}` });
  if (offline.size === 0) return network;
  return {
    ...network,
    links: network.links.filter(({ from, to }) => !offline.has(from) && !offline.has(to)),
  };
}

/** Whether any two running nodes are neighbors, or deliver `weakLinkPdr` both ways. */
export function hasUsableLink(network: Network, sink: string, weakLinkPdr = Infinity): boolean {
  const { pdr, reverse } = indexLinks(withoutOffline(network, sink));
  return pdr.some((forward, link) => {
    const worse = Math.min(forward, pdr[reverse[link]] ?? 0);
    return isNeighborPdr(worse) || worse >= weakLinkPdr;
  });
}
