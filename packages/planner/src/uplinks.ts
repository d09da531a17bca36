import { InputError } from '@motewise/core';
import { isNeighborPdr, type LinkIndex } from '@motewise/radio';
import { limitsOf, type Capacities, type Limits } from './capacity.js';

/** The links that the routing tree may use. Nodes and links are numbered as in `index`. */
export interface Uplinks {
  readonly index: LinkIndex;
  readonly sink: number;
  /** The nodes that have a route, without the sink. */
  readonly sensors: readonly number[];
  /** By node: false for an end device. The sink always can. */
  readonly canRelay: readonly boolean[];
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
  canRelay: readonly boolean[],
  weakLinkPdr = Infinity,
): Uplinks {
  const { ids, from, to, pdr, reverse } = index;
  const success = pdr.map((forward, link) => forward * (pdr[reverse[link]] ?? 0));
  const worse = (link: number): number => Math.min(pdr[link], pdr[reverse[link]] ?? 0);
  /** The sink, and the nodes that such links join to it through nodes that can relay. */
  function reach(isUsable: (link: number) => boolean): Set<number> {
    const reached = new Set([sink]);
    for (const node of reached) {
      if (node !== sink && !canRelay[node]) continue;
      for (let link = index.offsets[node]; link < index.offsets[node + 1]; link++)
        if (reverse[link] >= 0 && isUsable(reverse[link])) reached.add(to[link]);
    }
    return reached;
  }
  const joined = reach((link) => isNeighborPdr(worse(link)));
  const isUsable = (link: number): boolean =>
    isNeighborPdr(worse(link)) || (!joined.has(from[link]) && worse(link) >= weakLinkPdr);
  const usable = [...to.keys()].filter(isUsable);
  if (usable.length === 0 && ids.length > 1) {
    const needed = Math.min(0.5, weakLinkPdr);
    throw new InputError(`has no usable link: none delivers at least ${needed} both ways`, {
      item: 'network',
    });
  }

  const served = reach(isUsable);
  const choices = ids.map((): number[] => []);
  const entering = ids.map((): number[] => []);
  for (const link of usable) {
    const isRelay = to[link] === sink || canRelay[to[link]];
    if (from[link] === sink || !isRelay || !served.has(to[link])) continue;
    choices[from[link]].push(link);
    entering[to[link]].push(link);
  }
  for (const links of [...choices, ...entering]) links.sort((a, b) => success[b] - success[a]);
  const sensors = [...ids.keys()].filter((node) => node !== sink && served.has(node));
  const limits = limitsOf(ids, capacities);
  // The sink hands each reading on as it arrives.
  limits.queue[sink] = Infinity;
  return {
    index,
    sink,
    sensors,
    canRelay: canRelay.with(sink, true),
    success,
    choices,
    entering,
    limits,
    loadLimit: limits.cells,
  };
}
