import { Dijkstra } from '@motewise/graph';
import type { Problem } from './problem.js';
import { controlPrice, drainPerYear, inMicrocoulombs, packetPrices } from './radio-use.js';

const MAX_ROUNDS = 400;
const MAX_LINK_VISITS = 4_000_000;
/** Keeps routes short where only mains nodes are concerned. */
const TIE_BREAK = 1e-12;

export interface LifeBound {
  /** Infinity if every node is on mains. */
  readonly years: number;
  /** The best of the trees that came up on the way: each node's link to its parent. */
  readonly uplink: Int32Array;
}

/**
 * Give the batteries weights that sum to 1. The fastest drain is at least their weighted mean, which
 * is at least that of the cheapest routes with no cell to spare. So any weights give a bound, even on
 * plans that split traffic. Multiplicative weights raise those of the busiest nodes, toward the best one.
 */
export function lifeBound(problem: Problem): LifeBound {
  const { uplinks, profile, demands } = problem;
  const { index, sink, sensors, entering } = uplinks;
  const price = inMicrocoulombs(profile);
  const prices = Array.from(index.to, (_, link) => packetPrices(problem, price, link));
  const batteries = sensors.filter((node) => demands[node].batteryMah < Infinity);
  const weights = new Float64Array(demands.length);
  for (const node of batteries) weights[node] = 1 / batteries.length;
  const rounds = Math.max(10, Math.min(MAX_ROUNDS, MAX_LINK_VISITS / index.to.length));
  let [bound, best, uplink] = [0, Infinity, new Int32Array()];

  for (let round = 1; round <= rounds; round++) {
    const worth = (node: number): number => weights[node] / demands[node].batteryMah + TIE_BREAK;
    const search = new Dijkstra(demands.length);
    const order: number[] = [];
    search.reach(sink, 0);
    for (let parent = search.next(); parent >= 0; parent = search.next()) {
      order.push(parent);
      for (const link of entering[parent]) {
        const child = index.from[link];
        const cost = worth(child) * prices[link].sender + worth(parent) * prices[link].receiver;
        search.reach(child, search.distances[parent] + cost, link);
      }
    }
    const [rate, currentUa] = [0, 0].map(() => new Float64Array(demands.length));
    for (const node of order.slice(1).reverse()) {
      const link = search.via[node];
      rate[node] += 1000 / demands[node].periodMs;
      rate[index.to[link]] += rate[node];
      currentUa[node] +=
        rate[node] * prices[link].sender +
        profile.sleepUa +
        controlPrice(problem, price, node, false);
      currentUa[index.to[link]] += rate[node] * prices[link].receiver;
    }
    const drains = batteries.map((node) => drainPerYear(problem, node, currentUa[node]));
    const fastest = drains.reduce((most, drain) => Math.max(most, drain), 0);
    if (fastest < best) [best, uplink] = [fastest, Int32Array.from(search.via)];
    if (batteries.length === 0) break;
    bound = Math.max(
      bound,
      drains.reduce((sum, drain, at) => sum + drain * weights[batteries[at]], 0),
    );
    let sum = 0;
    batteries.forEach(
      (node, at) =>
        (sum += weights[node] *= Math.exp((8 / Math.sqrt(round)) * (drains[at] / fastest))),
    );
    for (const node of batteries) weights[node] /= sum;
  }
  return { years: 1 / bound, uplink };
}
