import { isNeighborPdr, type Link, type Network, type NetworkNode } from '@motewise/radio';

/** What one node was measured to receive. */
export interface Reception {
  /** The link from each sender that it hears. */
  readonly hears: Map<string, Link>;
  readonly neighbors: Set<string>;
}

/** A network in plain maps, so that the checks rest on none of the planner's indexes. */
export interface Survey {
  has(id: string): boolean;
  of(id: string): Reception;
  readonly ids: readonly string[];
  /** Those that the network marks as offline, which have no links here; and as unable to relay. */
  readonly offline: ReadonlySet<string>;
  readonly endDevices: ReadonlySet<string>;
}

export function surveyOf(network: Network): Survey {
  const silent = (): Reception => ({ hears: new Map(), neighbors: new Set() });
  const receptions = new Map(network.nodes.map(({ id }) => [id, silent()]));
  const of = (id: string): Reception => receptions.get(id) ?? silent();
  const idsOf = (is: (node: NetworkNode) => unknown): Set<string> =>
    new Set(network.nodes.filter(is).map(({ id }) => id));
  const offline = idsOf((node) => node.offline);
  const endDevices = idsOf(({ relay, role }) => relay === false || role === 'leaf');
  const links = network.links.filter(({ from, to }) => !offline.has(from) && !offline.has(to));
  for (const link of links) of(link.to).hears.set(link.from, link);
  for (const { from, to, pdr } of links) {
    const backPdr = of(from).hears.get(to)?.pdr ?? 0;
    if (isNeighborPdr(pdr) && isNeighborPdr(backPdr)) of(from).neighbors.add(to);
  }
  return { has: (id) => receptions.has(id), of, ids: [...receptions.keys()], offline, endDevices };
}
