import { indexIds } from '@motewise/graph';
import { pdrFromRssi } from './delivery.js';
import { indexLinks } from './link-index.js';
import type { Link, Network, NetworkNode } from './network.js';
import { rangeLinks, type Ranges } from './range-links.js';
import { validateNode } from './validate.js';

/** A link as measured. Without a `pdr`, it comes from `channelPdr`, else from the RSSI, else is 1. */
export type LinkInput = Omit<Link, 'pdr'> & { readonly pdr?: number };

export interface NetworkInput extends Ranges {
  /** Nodes that only a link names are added after these. */
  readonly nodes?: readonly NetworkNode[];
  readonly links?: readonly LinkInput[];
}

function withPdr(link: LinkInput): Link {
  if (link.pdr !== undefined) return link as Link;
  const { channelPdr, rssiDbm } = link;
  if (channelPdr) {
    return { ...link, pdr: channelPdr.reduce((sum, pdr) => sum + pdr, 0) / channelPdr.length };
  }
  // A bad RSSI is left for the validator, which names the link.
  const isKnown = rssiDbm !== undefined && Number.isFinite(rssiDbm);
  return { ...link, pdr: isKnown ? pdrFromRssi(rssiDbm) : 1 };
}

/**
 * Builds a valid network from measured links, from positions and ranges, or from both.
 * Measurements win: ranges add only the links of nodes that no measured link names.
 */
export function createNetwork(input: NetworkInput): Network {
  const nodes = [...(input.nodes ?? [])];
  const known = new Set(indexIds(nodes.map((node) => node.id)).keys());
  nodes.forEach(validateNode);
  const measured = (input.links ?? []).map(withPdr);
  for (const { from, to } of measured) {
    for (const id of [from, to]) {
      if (known.has(id)) continue;
      known.add(id);
      nodes.push({ id });
    }
  }

  const index = indexLinks({ nodes, links: measured });
  const surveyed = new Set(
    index.ids.filter(
      (_, node) =>
        index.offsets[node + 1] > index.offsets[node] ||
        index.incomingOffsets[node + 1] > index.incomingOffsets[node],
    ),
  );
  const modeled = rangeLinks(nodes, input).filter(
    ({ from, to }) => !surveyed.has(from) || !surveyed.has(to),
  );
  return { nodes, links: measured.concat(modeled) };
}
