import type { Link, Network, NetworkNode } from '@motewise/radio';
import type { Context } from '../context.js';
import { isWayBackAssumed } from '../meshtastic/link-quality.js';
import { profileOf } from '../meshtastic/profile.js';
import { isOnline } from './roster.js';

function nodesOf({ roster, store, settings }: Context): NetworkNode[] {
  const anchors = new Map(settings.anchors.map((anchor) => [anchor.id, anchor]));
  return roster.all().map((node) => {
    const { name, relays = true, place } = profileOf(store, node.id) ?? {};
    const role = relays ? undefined : 'leaf';
    return {
      id: node.id,
      name,
      role: node.sink ? 'gateway' : role,
      offline: !isOnline(node) || undefined,
      // The operator's meters and the earth's degrees have no common origin.
      ...(anchors.size > 0 ? anchors.get(node.id) : place),
    };
  });
}

function linksOf(context: Context): Link[] {
  const { roster, store } = context;
  return store.links.all().flatMap((stored): Link[] => {
    const { sender, receiver, sent, received, rssiDbm, rangeM } = stored;
    const [from, to] = [sender, receiver].map((address) => roster.byAddress(address)?.id);
    if (from === undefined || to === undefined) return [];
    const pdr = received / sent;
    const link = { from, to, pdr, rssiDbm: rssiDbm ?? undefined, distanceM: rangeM ?? undefined };
    return isWayBackAssumed(context, stored)
      ? [link, { from: to, to: from, pdr, assumed: true }]
      : [link];
  });
}

/** The site as it was reported. Only the anchors are placed. */
export async function siteNetwork(context: Context): Promise<Network> {
  const [nodes, links] = [nodesOf(context), linksOf(context)];
  if (!nodes.some(({ lat }) => lat !== undefined)) return { nodes, links };
  return { nodes: (await import('@motewise/formats')).projectToMeters(nodes), links };
}
