import type { Graph } from '@motewise/graph';
import { indexLinks, isLinkIndex, type LinkIndex } from './link-index.js';
import { isNeighborPdr } from './network.js';
import { toNetwork, type NetworkLike } from './to-network.js';
import { withWeights } from './weights.js';

/** The communication graph: an edge wherever the delivery ratio is at least 0.5 both ways. */
export function neighborGraph(network: NetworkLike | LinkIndex): Graph {
  if (!isLinkIndex(network)) {
    const whole = toNetwork(network);
    return withWeights(neighborGraph(indexLinks(whole)), whole.nodes);
  }
  const { ids, offsets, to, pdr, reverse } = network;
  const starts = new Int32Array(ids.length + 1);
  const targets = new Int32Array(to.length);
  let size = 0;
  for (let node = 0; node < ids.length; node++) {
    for (let link = offsets[node]; link < offsets[node + 1]; link++) {
      const back = reverse[link];
      if (back >= 0 && isNeighborPdr(pdr[link]) && isNeighborPdr(pdr[back])) {
        targets[size++] = to[link];
      }
    }
    starts[node + 1] = size;
  }
  return { ids, offsets: starts, targets: targets.slice(0, size) };
}
