import { indexBySite } from '../full/cover.js';
import type { Crossing } from './crossing.js';

/**
 * Theorem 8, by Koufogiannakis and Young's rule for submodular costs. Each innocent pays the same
 * toward being stopped and toward the evaders of each of its bridges, until one of these is paid off.
 * Any answer's error includes every such payment once, so their sum is a lower bound.
 */
export function openByClaws({ ids, innocents, evaders }: Crossing): {
  open: number[];
  bound: number;
} {
  const users = indexBySite(
    ids.length,
    evaders.map(({ bridges }) => bridges),
  );
  const unpaid = evaders.map(({ weight }) => weight);
  const priceOf = (bridge: number): number =>
    users[bridge].reduce((sum, evader) => sum + unpaid[evader], 0);
  const open = new Set<number>();
  let bound = 0;
  for (const { weight, bridges } of innocents) {
    if (bridges.some((bridge) => open.has(bridge))) continue;
    const prices = bridges.map(priceOf);
    const payment = prices.reduce((least, price) => Math.min(least, price), weight);
    bound += payment;
    const paidOff = prices.indexOf(payment);
    if (paidOff >= 0) open.add(bridges[paidOff]);
    for (const [at, bridge] of bridges.entries()) {
      let left = at === paidOff ? Infinity : payment;
      for (const evader of users[bridge]) {
        const part = Math.min(left, unpaid[evader]);
        unpaid[evader] -= part;
        if ((left -= part) === 0) break;
      }
    }
  }
  return { open: [...open], bound };
}
