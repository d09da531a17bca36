import { InputError, quote } from '@motewise/core';
import { isNeighborPdr, type Network } from '@motewise/radio';
import { findBestPlace } from './best-place.js';
import { otherEnd, toMesh, worseRatio, type Mesh, type Pair } from './mesh.js';
import { findRoutes, groupsOf, totalCost, type Routes } from './routes.js';

/** The network as it runs if every node takes its best route. Every finding starts from this. */
export interface Survey extends Mesh, Routes {
  readonly names: readonly string[];
  readonly online: readonly number[];
  readonly gateways: readonly number[];
  /** No gateway was named, so the best place for one stands in. */
  readonly isGatewayAssumed: boolean;
  /** The nodes with a route, without the gateways. */
  readonly senders: number;
  /** The transmissions that bring one packet from every node. */
  readonly total: number;
  /** How many nodes' packets cross each link that routes use. */
  readonly loads: ReadonlyMap<Pair, number>;
}

function namesOf({ nodes }: Mesh): string[] {
  const uses = new Map<string, number>();
  for (const { id, name = id } of nodes) uses.set(name, (uses.get(name) ?? 0) + 1);
  return nodes.map(({ id, name = id }) => {
    if (uses.get(name) !== 1 && name !== id) return `${name} (${id})`;
    // A bare number would be lost among the figures of a sentence.
    return /^\d+$/.test(name) ? `node ${name}` : name;
  });
}

function findNode({ nodes }: Mesh, wanted: string): number {
  const byId = nodes.findIndex(({ id }) => id === wanted);
  const named = nodes.flatMap(({ name }, node) => (name === wanted ? node : []));
  const node = byId < 0 && named.length === 1 ? named[0] : byId;
  if (node >= 0 && !nodes[node].offline) return node;
  const unknown = named.length > 1 ? 'names several nodes; give its id' : 'is not in the network';
  throw new InputError(node >= 0 ? 'is offline' : unknown, { item: `sink ${quote(wanted)}` });
}

function loadsOf({ order, firstHops, costs }: Routes): Map<Pair, number> {
  const behind = new Int32Array(costs.length).fill(1);
  const loads = new Map<Pair, number>();
  for (const node of order.toReversed()) {
    const pair = firstHops.get(node);
    if (!pair) continue;
    loads.set(pair, behind[node]);
    behind[otherEnd(pair, node)] += behind[node];
  }
  return loads;
}

export function surveyNetwork(network: Network, sinks: readonly string[] = []): Survey {
  const mesh = toMesh(network);
  const online = [...mesh.nodes.keys()].filter((node) => !mesh.nodes[node].offline);
  const gateways =
    sinks.length > 0
      ? [...new Set(sinks.map((sink) => findNode(mesh, sink)))]
      : online.filter((node) => mesh.nodes[node].role === 'gateway');
  const [largest = []] = gateways.length === 0 ? groupsOf(mesh, online) : [];
  const assumed = largest.length > 1 ? findBestPlace(mesh, largest) : undefined;
  if (assumed) gateways.push(assumed.node);
  const routes = findRoutes(mesh, gateways);
  return {
    ...{ ...mesh, ...routes, online, gateways },
    names: namesOf(mesh),
    isGatewayAssumed: assumed !== undefined,
    senders: routes.order.length - gateways.length,
    total: totalCost(routes.costs, routes.order),
    loads: loadsOf(routes),
  };
}

/** Whether a link counts as a way around a failure: routes use it, or half of all packets cross it. */
export function isDependable({ loads }: Survey, pair: Pair): boolean {
  return pair.state === 'wired' || loads.has(pair) || isNeighborPdr(worseRatio(pair));
}
