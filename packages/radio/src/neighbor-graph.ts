import type { Graph } from '@motewise/graph';
import { indexLinks, type LinkIndex } from './link-index.js';
import { isNeighborPdr, type Network } from './network.js';

/** The communication graph: an edge wherever the delivery ratio is at least 0.5 both ways. */
export function neighborGraph(network: Network | LinkIndex): Graph {
  const { ids, offsets, to, pdr, reverse } = 'links' in network ? indexLinks(network) : network;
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
