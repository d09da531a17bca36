import { InputError } from '@motewise/core';
import { spanningForest } from '@motewise/graph';
import { fitPathLoss, isPlaced, neighborGraph, type Network, type PathLoss } from '@motewise/radio';

export interface NetworkSummary {
  readonly nodes: number;
  readonly links: number;
  readonly placed: number;
  readonly neighborPairs: number;
  readonly components: number;
  readonly largestComponent: number;
  readonly isolated: readonly string[];
  /** Null without enough links that have both an RSSI and a length. */
  readonly pathLoss: PathLoss | null;
}

function pathLossIfKnown(network: Network): PathLoss | null {
  try {
    return fitPathLoss(network);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function summarizeNetwork(network: Network): NetworkSummary {
  const graph = neighborGraph(network);
  const sizes = new Map<number, number>();
  for (const root of spanningForest(graph).roots) sizes.set(root, (sizes.get(root) ?? 0) + 1);
  return {
    nodes: network.nodes.length,
    links: network.links.length,
    placed: network.nodes.filter(isPlaced).length,
    neighborPairs: graph.targets.length / 2,
    components: sizes.size,
    largestComponent: [...sizes.values()].reduce((most, size) => Math.max(most, size), 0),
    isolated: [...sizes].filter(([, size]) => size === 1).map(([root]) => graph.ids[root]),
    pathLoss: pathLossIfKnown(network),
  };
}
