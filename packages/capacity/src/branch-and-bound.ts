import type { Budget } from '@motewise/core';
import { BEARABLE, type Affectance } from './affectance.js';
import { fillSlot, Slot } from './slot.js';

export interface BoundedSet {
  readonly set: number[];
  /** No feasible set of the candidates weighs more. */
  readonly bound: number;
}

/**
 * Splits candidates into cliques, no two of whose links can both join `slot`. Returns them clique by
 * clique, each with a bound on what it and those before it can add.
 */
function coverByCliques(
  { size, values }: Affectance,
  weights: ArrayLike<number>,
  slot: Slot,
  candidates: readonly number[],
): { order: number[]; bounds: number[] } {
  const rooms = candidates.map((link) =>
    slot.members.reduce((room, member) => room - values[member * size + link], BEARABLE),
  );
  const clash = (a: number, b: number): boolean =>
    values[candidates[a] * size + candidates[b]] > rooms[b] ||
    values[candidates[b] * size + candidates[a]] > rooms[a];
  const cliques: number[][] = [];
  for (let at = 0; at < candidates.length; at++) {
    const home = cliques.find((clique) => clique.every((other) => clash(at, other)));
    if (home) home.push(at);
    else cliques.push([at]);
  }
  const [order, bounds]: number[][] = [[], []];
  let before = 0;
  for (const clique of cliques) {
    let heaviest = 0;
    for (const at of clique) {
      heaviest = Math.max(heaviest, weights[candidates[at]]);
      order.push(candidates[at]);
      bounds.push(before + heaviest);
    }
    before += heaviest;
  }
  return { order, bounds };
}

/** The heaviest feasible set of the candidates if the budget lasts; else the best seen, and a bound. */
export function branchAndBound(
  matrix: Affectance,
  weights: ArrayLike<number>,
  candidates: readonly number[],
  start: readonly number[],
  budget: Budget,
): BoundedSet {
  const slot = new Slot(matrix);
  let set = fillSlot(matrix, start).members;
  let record = set.reduce((sum, link) => sum + weights[link], 0);

  /** Returns a bound on the branches that it had to leave. It recurses once for each member. */
  function branch(open: readonly number[], weight: number): number {
    if (weight > record) [set, record] = [[...slot.members], weight];
    const { order, bounds } = coverByCliques(matrix, weights, slot, open);
    for (let at = order.length - 1; at >= 0 && weight + bounds[at] > record + 1e-12; at--) {
      if (!budget.spend(20 + at * (10 + 4 * slot.members.length), 'proving'))
        return weight + bounds[at];
      slot.add(order[at]);
      const left = branch(
        order.slice(0, at).filter((link) => slot.fits(link)),
        weight + weights[order[at]],
      );
      slot.remove(order[at]);
      if (left > 0) return weight + bounds[at];
    }
    return 0;
  }

  const left = branch(candidates, 0);
  return { set, bound: Math.max(left, record) };
}
