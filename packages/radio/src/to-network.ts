import { fromGraphology, type Graphology } from '@motewise/graph';
import { createNetwork } from './create-network.js';
import type { Network } from './network.js';
import { readLinks, toNodes } from './rows.js';
import { requireNetwork } from './validate.js';

/** What the algorithms that want a network take. */
export type NetworkLike = Network | Graphology;

/** A network under our field names, from one that was written by hand or from a graphology graph. */
export function toNetwork(given: NetworkLike): Network {
  const data = fromGraphology(given);
  if (data) return createNetwork(data);
  const network = requireNetwork(given as Network);
  const [nodes, links] = [toNodes(network.nodes), readLinks(network.links)];
  return nodes === network.nodes && links === network.links ? network : { nodes, links };
}
