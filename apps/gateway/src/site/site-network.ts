import type { Link, Network, NetworkNode } from '@motewise/radio';
import { isWayBackAssumed, type LinkParts } from '../meshtastic/link-quality.js';
import { profileOf } from '../meshtastic/profile.js';
import type { Settings } from '../settings/settings.js';
import type { DemandTable } from './demands.js';
import { isOnline, type Roster } from './roster.js';

export type NetworkParts = LinkParts & {
  readonly settings: Pick<Settings, 'anchors'>;
  readonly demands: Pick<DemandTable, 'current'>;
  readonly roster: Pick<Roster, 'all' | 'byAddress'>;
};

function nodesOf({ roster, store, settings, demands }: NetworkParts): NetworkNode[] {
  const anchors = new Map(settings.anchors.map((anchor) => [anchor.id, anchor]));
  return roster.all().map((node) => {
    const { name, relays = true, place } = profileOf(store, node.id) ?? {};
    const role = relays ? undefined : 'leaf';
    return {
      id: node.id,
      ...demands.current.site,
      ...demands.current.nodes.get(node.id),
      name,
      role: node.sink ? 'gateway' : role,
      offline: !isOnline(node) || undefined,
      // The operator's meters and the earth's degrees have no common origin.
      ...(anchors.size > 0 ? anchors.get(node.id) : place),
    };
  });
}

function linksOf(parts: NetworkParts): Link[] {
  const { roster, store } = parts;
  return store.links.all().flatMap((stored): Link[] => {
    const { sender, receiver, sent, received, rssiDbm, rangeM } = stored;
    const [from, to] = [sender, receiver].map((address) => roster.byAddress(address)?.id);
    if (from === undefined || to === undefined) return [];
    const pdr = received / sent;
    const link = { from, to, pdr, rssiDbm: rssiDbm ?? undefined, distanceM: rangeM ?? undefined };
    return isWayBackAssumed(parts, stored)
      ? [link, { from: to, to: from, pdr, assumed: true }]
      : [link];
  });
}

/** The site as it was reported. Only the anchors are placed. */
export async function siteNetwork(parts: NetworkParts): Promise<Network> {
  const [nodes, links] = [nodesOf(parts), linksOf(parts)];
  if (!nodes.some(({ lat }) => lat !== undefined)) return { nodes, links };
  return { nodes: (await import('@motewise/formats')).projectToMeters(nodes), links };
}
