import { pierceMost } from '../line/pierce-most.js';
import { findConvexOrder } from './convex-order.js';
import type { Crossing } from './crossing.js';

/** The best bridges to open (Corollary 2), if they have an order in which each traveler's are consecutive. */
export function openConvex({ ids, innocents, evaders }: Crossing): number[] | undefined {
  const groups = [
    ...innocents,
    ...evaders.map(({ bridges, weight }) => ({ bridges, weight: -weight })),
  ].filter(({ bridges }) => bridges.length > 0);
  const order = findConvexOrder(
    ids.length,
    groups.map(({ bridges }) => bridges),
  );
  if (!order) return undefined;
  const places = new Int32Array(order.length);
  order.forEach((bridge, place) => (places[bridge] = place));
  const intervals = groups.map(({ bridges, weight }) => {
    const first = bridges.reduce((least, bridge) => Math.min(least, places[bridge]), Infinity);
    return { first, last: first + bridges.length - 1, weight };
  });
  return pierceMost(
    order.map(() => 0),
    intervals,
    0,
  ).places.map((place) => order[place]);
}
