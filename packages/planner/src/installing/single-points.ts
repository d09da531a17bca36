import { InputError, quote } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { neighborGraph, toNetwork, type Network, type NetworkLike } from '@motewise/radio';
import { canRelay, withoutOffline } from '../usable-network.js';
import { findDominators, OUTSIDE } from './dominators.js';

export interface SinglePoints {
  /** The nodes whose death alone would cut others off, the worst first. An only sink is not listed. */
  readonly points: readonly { readonly id: string; readonly cutOffCount: number }[];
  /** The nodes that some such death would cut off. */
  readonly atRisk: readonly string[];
  /** The running nodes that have no route even now. */
  readonly unreachable: readonly string[];
  /** The nodes that the death of this one would cut off, the nearest first. */
  readonly cutOffBy: (id: string) => string[];
}

/** By node: its neighbors, if it is a sink or can relay. */
export function onwardOf(network: Network, sinks: readonly string[]): number[][] {
  for (const sink of sinks) {
    if (!network.nodes.some(({ id }) => id === sink))
      throw new InputError('is not a node of the network', { item: `sink ${quote(String(sink))}` });
  }
  const graph = neighborGraph(sinks.reduce(withoutOffline, network));
  return network.nodes.map((node, at) =>
    canRelay(node) || sinks.includes(node.id) ? [...neighborsOf(graph, at)] : [],
  );
}

/**
 * Finds every node that some others cannot do without on their way to a sink, over links between
 * neighbors. Offline nodes and end devices relay nothing. The answer is exact.
 */
export function findSinglePoints(
  given: NetworkLike,
  options: { readonly sink: string | readonly string[] },
): SinglePoints {
  const network = toNetwork(given);
  const sinks = [...new Set([options.sink].flat())];
  const ids = network.nodes.map(({ id }) => id);
  const indexOf = new Map(ids.map((id, node) => [id, node]));
  const onward = onwardOf(network, sinks);
  const { order, above } = findDominators(
    onward,
    sinks.map((sink) => indexOf.get(sink) as number),
  );
  const below = ids.map((): number[] => []);
  const counts = new Int32Array(ids.length);
  for (const node of order) below[above[node]]?.push(node);
  for (const node of order.toReversed())
    if (above[node] !== OUTSIDE) counts[above[node]] += counts[node] + 1;
  const isPoint = (node: number): boolean =>
    counts[node] > 0 && (sinks.length > 1 || node !== order[0]);
  const served = new Set(order);
  return {
    points: order
      .filter(isPoint)
      .sort((a, b) => counts[b] - counts[a])
      .map((node) => ({ id: ids[node], cutOffCount: counts[node] })),
    atRisk: ids.filter((_, node) => isPoint(above[node])),
    unreachable: ids.filter((_, node) => !served.has(node) && !network.nodes[node].offline),
    cutOffBy(id) {
      const node = indexOf.get(id);
      if (node === undefined)
        throw new InputError('is not a node of the network', { item: `node ${quote(id)}` });
      const found = [...below[node]];
      for (const member of found) for (const next of below[member]) found.push(next);
      return found.map((member) => ids[member]);
    },
  };
}
