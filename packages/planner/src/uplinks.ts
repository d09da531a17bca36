import { InputError } from '@motewise/core';
import { graphFromPairs, hopCounts } from '@motewise/graph';
import { isNeighborPdr, neighborGraph, type LinkIndex } from '@motewise/radio';
import { limitsOf, type Capacities, type Limits } from './capacity.js';

/** The links that the routing tree may use. Nodes and links are numbered as in `index`. */
export interface Uplinks {
  readonly index: LinkIndex;
  readonly sink: number;
  /** The nodes that have a route, without the sink. */
  readonly sensors: readonly number[];
  /** For each link, the chance that a packet and its acknowledgement both arrive. */
  readonly success: Float64Array;
  /** For each node, the links to its possible parents, most reliable first. */
  readonly choices: readonly (readonly number[])[];
  /** The same links, by receiver. */
  readonly entering: readonly (readonly number[])[];
  readonly limits: Limits;
  /** The most cells that a tree may give each node before spare ones: `limits.cells` or fewer. */
  readonly loadLimit: Float64Array;
}

/** Nodes joined to the sink through neighbors use only neighbors; the rest may use weak links. */
export function findUplinks(
  index: LinkIndex,
  sink: number,
  capacities: Capacities,
  weakLinkPdr = Infinity,
): Uplinks {
  const { ids, from, to, pdr, reverse } = index;
  const joined = hopCounts(neighborGraph(index), sink);
  const success = new Float64Array(to.length);
  const usable: number[] = [];
  for (let link = 0; link < to.length; link++) {
    if (reverse[link] < 0) continue;
    success[link] = pdr[link] * pdr[reverse[link]];
    const worse = Math.min(pdr[link], pdr[reverse[link]]);
    if (isNeighborPdr(worse) || (joined[from[link]] < 0 && worse >= weakLinkPdr)) usable.push(link);
  }
  if (usable.length === 0 && ids.length > 1) {
    const needed = Math.min(0.5, weakLinkPdr);
    throw new InputError(`has no usable link: none delivers at least ${needed} both ways`, {
      item: 'network',
    });
  }

  const pairs = usable.flatMap((link) => [from[link], to[link]]);
  const hops = hopCounts(graphFromPairs(ids, pairs), sink);
  const choices = ids.map((): number[] => []);
  const entering = ids.map((): number[] => []);
  for (const link of usable) {
    if (hops[from[link]] <= 0) continue;
    choices[from[link]].push(link);
    entering[to[link]].push(link);
  }
  for (const links of [...choices, ...entering]) links.sort((a, b) => success[b] - success[a]);
  const sensors = [...ids.keys()].filter((node) => hops[node] > 0);
  const limits = limitsOf(ids, capacities);
  // The sink hands each reading on as it arrives.
  limits.queue[sink] = Infinity;
  return { index, sink, sensors, success, choices, entering, limits, loadLimit: limits.cells };
}
