import { InputError, requireNumber } from '@motewise/core';
import {
  indexLinks,
  isNeighborPdr,
  toNetwork,
  type Network,
  type NetworkLike,
} from '@motewise/radio';
import { readOptions } from './input.js';
import { createScan } from './model/metric.js';
import { validateProblem } from './model/validate.js';
import type { Site, SiteLink } from './problem.js';

const METRICS = ['transmissions', 'hops', 'meters'] as const;

/** Expected transmissions or hops over neighbors, or meters in a straight line. */
export type SinkMetric = (typeof METRICS)[number];

export interface SinkOptions {
  /** Default `transmissions`. */
  readonly metric?: SinkMetric;
  /** Place exactly this many sinks. */
  readonly count?: number;
  /**
   * What a sink costs at a node of weight 1, in the metric's unit to the exponent. Default: with a
   * count 0, and otherwise 50 times the median cost of reaching the nearest other node.
   */
  readonly openingCost?: number;
  readonly exponent?: number;
}

const DEFAULT_OPENING_RATIO = 50;

function neighborLinks(network: Network, metric: SinkMetric): SiteLink[] {
  const { ids, from, to, pdr, reverse } = indexLinks(network);
  const links: SiteLink[] = [];
  reverse.forEach((back, link) => {
    if (back < link || !isNeighborPdr(Math.min(pdr[link], pdr[back]))) return;
    // A packet is sent again until both it and its acknowledgement arrive.
    const length = metric === 'hops' ? 1 : 1 / (pdr[link] * pdr[back]);
    links.push({ from: ids[from[link]], to: ids[to[link]], length });
  });
  return links;
}

function typicalCost(site: Site): number {
  const scan = createScan(site);
  const gaps: number[] = [];
  const stride = Math.ceil(site.nodes.length / 1000);
  for (let node = 0; node < site.nodes.length; node += stride) {
    scan(node, (_, distance) => {
      if (distance > 0) gaps.push(distance);
      return distance === 0;
    });
  }
  return (gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? 1) ** (site.exponent ?? 1);
}

/**
 * Asks where a network's sinks should go. Every node sends equally much to the nearest sink. A sink
 * costs `openingCost` divided by its node's weight; a node of weight 0 gets none.
 */
export function sinkProblem(network: NetworkLike, options: SinkOptions = {}): Site {
  network = toNetwork(network);
  options = readOptions(options);
  const { metric = 'transmissions', count, exponent } = options;
  if (!METRICS.includes(metric)) {
    throw new InputError(`must be one of ${METRICS.join(', ')}`, { item: 'metric' });
  }
  const links = metric === 'meters' ? undefined : neighborLinks(network, metric);
  const pricedAt = (cost: number): Site => {
    const nodes = network.nodes.map(({ id, x, y, z, weight = 1 }) => {
      return { id, x, y, z, openingCost: weight > 0 ? cost / weight : Infinity };
    });
    return { nodes, links, exponent, count };
  };
  if (options.openingCost !== undefined) {
    return pricedAt(requireNumber(options.openingCost, 'openingCost', { min: 0 }));
  }
  const free = pricedAt(0);
  if (count !== undefined) return free;
  validateProblem(free);
  return pricedAt(DEFAULT_OPENING_RATIO * typicalCost(free));
}
