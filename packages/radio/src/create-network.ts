import { fieldReader } from '@motewise/core';
import { fromGraphology, indexIds, type Graphology } from '@motewise/graph';
import { pdrFromRssi } from './delivery.js';
import { rowsOfGraphology } from './graphology.js';
import { indexLinks } from './link-index.js';
import { isPlaced, type Link, type Network, type NetworkNode } from './network.js';
import { rangeLinks, type Ranges } from './range-links.js';
import {
  degreesFault,
  hasDegrees,
  readLinks,
  toNodes,
  type LinkRow,
  type NodeRow,
} from './rows.js';
import { refuseGraph, validateNode } from './validate.js';

/** A link as measured. Without a `pdr`, it comes from `channelPdr`, else from the RSSI, else is 1. */
export type LinkInput = Omit<Link, 'pdr'> & { readonly pdr?: number };

export interface NetworkInput extends Ranges {
  /** Nodes that only a link names are added after these. */
  readonly nodes?: readonly NetworkNode[];
  readonly links?: readonly LinkInput[];
}

/** A `NetworkInput` whose ids may be numbers. */
export interface NetworkRows extends Ranges {
  readonly nodes?: readonly NodeRow[];
  readonly links?: readonly LinkRow[];
}

const readInput = fieldReader('network', ['rangeM', 'interferenceRangeM'], {
  nodes: toNodes,
  links: readLinks,
});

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
 * Builds a valid network from measured links, from positions and ranges, from both, or from a graphology graph.
 * Measurements win: ranges add only the links of nodes that no measured link names.
 */
export function createNetwork(rows: NetworkRows | Graphology): Network {
  refuseGraph(rows);
  const data = fromGraphology(rows);
  const input = readInput(data ? rowsOfGraphology(data) : rows) as NetworkInput;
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
  const lost = nodes.find(
    (node) =>
      !isPlaced(node) &&
      hasDegrees(node) &&
      (node.rangeM ?? input.rangeM) !== undefined &&
      !surveyed.has(node.id),
  );
  if (lost) throw degreesFault(lost);
  const modeled = rangeLinks(nodes, input).filter(
    ({ from, to }) => !surveyed.has(from) || !surveyed.has(to),
  );
  return { nodes, links: measured.concat(modeled) };
}
