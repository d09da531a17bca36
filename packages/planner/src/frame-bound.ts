import type { Plan } from './plan.js';
import { shortestTree } from './shortest-tree.js';
import type { Uplinks } from './uplinks.js';

// Both bounds hold for every plan over these links that delivers the share `timelyDelivery`,
// since a packet takes 1 / success slots on average from each end of a link that it crosses.

/** Rounding errors must not lift a bound that is a whole number. */
const TOLERANCE = 1e-6;

/**
 * The sink's limit, raised for the retries on the last hop. A relay also needs slots to receive,
 * so the sink's best links can each carry only so much, and the rest must go over worse ones.
 */
export function lastHopBound(uplinks: Uplinks, timelyDelivery: number): number {
  const { index, sink, sensors, success, entering } = uplinks;

  function carries(frameSlots: number): boolean {
    let free = frameSlots;
    let packets = 0;
    for (const link of entering[sink]) {
      const sending = 1 / success[link];
      const receiving = 1 / (success[entering[index.from[link]][0]] ?? 0);
      const relayed = Math.max(0, frameSlots - sending) / (sending + receiving);
      const share = Math.min(1 + relayed, free / sending);
      packets += share;
      free -= share * sending;
    }
    return packets >= timelyDelivery * sensors.length - TOLERANCE;
  }

  let frameSlots = Math.max(1, sensors.length);
  for (let step = 2 ** 32; step >= 1; step /= 2) {
    if (!carries(frameSlots + step - 1)) frameSlots += step;
  }
  return frameSlots;
}

const MAX_PRICE_ROUNDS = 1000;
const MAX_LINK_VISITS = 10_000_000;

/**
 * Finds bottlenecks anywhere. Give the nodes prices that sum to 1: the frame is at least the
 * weighted mean of their loads, which is at least the sum of the cheapest routes. Any prices give a
 * bound; multiplicative weights raise those of the busiest nodes, toward the best one.
 */
export function congestionBound(uplinks: Uplinks, timelyDelivery: number): number {
  const { index, sink, sensors, success } = uplinks;
  const prices = new Float64Array(index.ids.length).fill(1 / index.ids.length);
  prices[sink] = 1;
  const rounds = Math.min(MAX_PRICE_ROUNDS, MAX_LINK_VISITS / index.to.length);
  let bound = 0;

  for (let round = 1; round <= rounds; round++) {
    const { uplink, distance, order } = shortestTree(uplinks, prices);
    const packets = new Float64Array(prices.length);
    const load = new Float64Array(prices.length);
    let total = 0;
    for (const node of order.slice(1).reverse()) {
      const parent = index.to[uplink[node]];
      packets[parent] += ++packets[node];
      load[node] += packets[node] / success[uplink[node]];
      load[parent] += packets[node] / success[uplink[node]];
      total += distance[node];
    }
    const forgiven = (1 - timelyDelivery) * sensors.length * distance[order[order.length - 1]];
    const priceSum = prices.reduce((sum, price) => sum + price, 0);
    bound = Math.max(bound, (total - forgiven) / priceSum);

    const rate = 4 / Math.sqrt(round) / load.reduce((most, slots) => Math.max(most, slots), 1);
    for (let node = 0; node < prices.length; node++) {
      prices[node] *= Math.exp(rate * load[node]) / priceSum;
    }
  }
  return Math.ceil(bound - TOLERANCE);
}

/** The same nodes, with every link that works at all. */
function overAnyLink(uplinks: Uplinks): Uplinks {
  const { index, sink, sensors, success, canRelay } = uplinks;
  const served = new Set([sink, ...sensors]);
  const entering = index.ids.map((): number[] => []);
  index.to.forEach((to, link) => {
    const from = index.from[link];
    if (success[link] > 0 && from !== sink && served.has(from) && served.has(to) && canRelay[to])
      entering[to].push(link);
  });
  for (const links of entering) links.sort((a, b) => success[b] - success[a]);
  return { ...uplinks, entering };
}

/**
 * A valid plan may take a weak link that the planner would not, and so beat the bound. A frame is
 * therefore called optimal only if it meets the bound over all links, which then is the one reported.
 */
export function withProvedBound(plan: Plan, uplinks: Uplinks): Plan {
  const { frameSlots, report } = plan;
  if (!report.optimal || frameSlots <= Math.max(1, uplinks.sensors.length)) return plan;
  const any = overAnyLink(uplinks);
  // No queue may grow, so in the end every reading crosses its route.
  const lowerBound = Math.max(lastHopBound(any, 1), congestionBound(any, 1));
  return lowerBound >= frameSlots
    ? plan
    : { ...plan, report: { ...report, lowerBound, optimal: false } };
}
