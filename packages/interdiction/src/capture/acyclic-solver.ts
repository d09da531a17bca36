import type { Chain } from '../model/chain.js';
import type { ChainSolver } from './chain-solver.js';

/** Two passes in topological order; undefined if the evader can return to a state. */
export function acyclicSolver({
  sites,
  starts,
  arrivals,
  offsets,
  heads,
  probabilities,
}: Chain): ChainSolver | undefined {
  const waiting = sites.map(() => 0);
  for (const head of heads) waiting[head]++;
  const order = [...sites.keys()].filter((state) => waiting[state] === 0);
  for (const state of order) {
    for (let move = offsets[state]; move < offsets[state + 1]; move++)
      if (--waiting[heads[move]] === 0) order.push(heads[move]);
  }
  if (order.length < sites.length) return undefined;
  const [reached, escapes] = [starts.slice(), starts.slice()];

  function solve(
    watched: Uint8Array,
    gains: Float64Array,
    weight: number,
    onlyExit?: number,
  ): number {
    let captured = 0;
    for (let state = 0; state < sites.length; state++) reached[state] = starts[state];
    for (const state of order) {
      if (watched[sites[state]]) {
        captured += reached[state];
        continue;
      }
      for (let move = offsets[state]; move < offsets[state + 1]; move++)
        reached[heads[move]] += reached[state] * probabilities[move];
    }
    for (let at = order.length - 1; at >= 0; at--) {
      const state = order[at];
      let escape = state === (onlyExit ?? state) ? arrivals[state] : 0;
      for (let move = offsets[state]; move < offsets[state + 1]; move++)
        escape += probabilities[move] * escapes[heads[move]];
      escapes[state] = watched[sites[state]] ? 0 : escape;
      gains[sites[state]] += weight * reached[state] * escapes[state];
    }
    return captured;
  }

  return { steps: 4 * sites.length + 2 * heads.length, solve };
}
