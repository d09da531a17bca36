import type { Budget } from '@motewise/core';
import type { CliquePool } from './clique-pool.js';

const COOLING = 0.7;
const HOT = 0.2;
/** Keeps every share, and every product of two, finite. */
const MAX_EXPONENT = 200;

/**
 * An upper bound from the linear program that allows one node of each clique. Put a price on each
 * clique: no independent set weighs more than all prices, plus the weight that they leave unpaid.
 * That holds for any prices. Good ones come from scaling a fractional set to fit clique after
 * clique, `sweeps` times at each of a falling series of temperatures (Sinkhorn's method).
 */
export function cliqueBound(
  pool: CliquePool,
  weights: Float64Array,
  sweeps: number,
  budget: Budget,
): { bound: number; prices: number[] } {
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight));
  const mean = weights.reduce((sum, weight) => sum + weight) / weights.length;
  const prices: number[] = [];
  let bound = Infinity;
  for (
    let temperature = HOT * heaviest;
    temperature > mean / (20 * sweeps);
    temperature *= COOLING
  ) {
    while (prices.length < pool.starts.length - 1) prices.push(0);
    const shares = unpaidWeights(pool, weights, prices).map((unpaid) =>
      Math.exp(Math.min(unpaid / temperature, MAX_EXPONENT)),
    );
    for (let sweep = 0; sweep < sweeps; sweep++) {
      if (!budget.spend(4 * pool.members.length + 25 * prices.length, 'bound'))
        return { bound, prices };
      fitShares(pool, prices, shares, temperature);
    }
    bound = Math.min(bound, boundAt(pool, weights, prices));
    budget.spend(20 * pool.members.length + 60 * weights.length, 'bound');
    pool.addOverfull(shares, budget);
  }
  return { bound, prices };
}

function fitShares(
  { starts, members }: CliquePool,
  prices: number[],
  shares: Float64Array,
  temperature: number,
): void {
  for (let clique = 0; clique < prices.length; clique++) {
    const end = starts[clique + 1];
    let sum = 1e-9;
    for (let at = starts[clique]; at < end; at++) sum += shares[members[at]];
    if (sum <= 1 && prices[clique] === 0) continue;
    const price = prices[clique] + temperature * Math.log(sum);
    const scale = price > 0 ? 1 / sum : Math.exp(prices[clique] / temperature);
    prices[clique] = Math.max(0, price);
    for (let at = starts[clique]; at < end; at++) shares[members[at]] *= scale;
  }
}

export function unpaidWeights(
  { starts, members }: CliquePool,
  weights: Float64Array,
  prices: readonly number[],
): Float64Array {
  const unpaid = weights.slice();
  prices.forEach((price, clique) => {
    for (let at = starts[clique]; at < starts[clique + 1]; at++) unpaid[members[at]] -= price;
  });
  return unpaid;
}

/** The bound, after moving each price to the least that pays for all of its clique's members. */
function boundAt(pool: CliquePool, weights: Float64Array, prices: readonly number[]): number {
  const { starts, members } = pool;
  const unpaid = unpaidWeights(pool, weights, prices);
  let total = 0;
  prices.forEach((price, clique) => {
    let change = -price;
    for (let at = starts[clique]; at < starts[clique + 1]; at++) {
      change = Math.max(change, unpaid[members[at]]);
    }
    for (let at = starts[clique]; at < starts[clique + 1]; at++) unpaid[members[at]] -= change;
    total += price + change;
  });
  return unpaid.reduce((sum, rest) => sum + Math.max(0, rest), total);
}
