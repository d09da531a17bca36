import { InputError } from '@motewise/core';
import { predecessorsOf, successorsOf, type Chain } from '../model/chain.js';

/** An order in which to eliminate states, and the moves that appear on the way. */
export interface Elimination {
  /** The state at each rank, and the rank of each state. */
  readonly order: number[];
  readonly ranks: Int32Array;
  /** The later ranks that rank `r` is joined to, ascending, from `offsets[r]` up to `offsets[r + 1]`. */
  readonly offsets: Int32Array;
  readonly later: Int32Array;
  /** The sum of the squares of those counts. */
  readonly steps: number;
}

const MAX_STEPS = 2e9;

/** Always takes a state with the fewest neighbors, which keeps the factors of a sparse chain sparse. */
export function orderByLeastDegree(chain: Chain): Elimination {
  const count = chain.sites.length;
  const neighbors = predecessorsOf(chain).map((earlier, state) => [
    ...new Set([...earlier, ...successorsOf(chain, state)]),
  ]);
  // A state may stand in several buckets; only the entry at its present degree counts.
  const buckets = neighbors.map((): number[] => []);
  neighbors.forEach(({ length }, state) => buckets[length].push(state));
  const ranks = new Int32Array(count).fill(-1);
  const marks = new Float64Array(count);
  const order: number[] = [];
  let [steps, mark, degree] = [0, 0, 0];
  while (order.length < count) {
    const state = buckets[degree].pop();
    if (state === undefined) degree++;
    if (state === undefined || ranks[state] >= 0 || neighbors[state].length !== degree) continue;
    ranks[state] = order.push(state) - 1;
    const clique = neighbors[state];
    // Its neighbors now form a clique, whose elimination is still to come.
    if ((steps += degree ** 2) + degree ** 3 / 3 > MAX_STEPS) {
      throw new InputError(
        `its ${count} states are too densely joined: solving the chain passes the limit of ${MAX_STEPS} operations`,
        { item: chain.name },
      );
    }
    for (const member of clique) {
      const own = neighbors[member];
      own[own.indexOf(state)] = own[own.length - 1];
      own.pop();
      if (clique.length > 1) {
        marks[member] = ++mark;
        for (const other of own) marks[other] = mark;
        for (const other of clique) if (marks[other] !== mark) own.push(other);
      }
      buckets[own.length].push(member);
      degree = Math.min(degree, own.length);
    }
  }
  const offsets = new Int32Array(count + 1);
  order.forEach((state, rank) => (offsets[rank + 1] = offsets[rank] + neighbors[state].length));
  const later = new Int32Array(offsets[count]);
  order.forEach((state, rank) =>
    later.set(Int32Array.from(neighbors[state], (other) => ranks[other]).sort(), offsets[rank]),
  );
  return { order, ranks, offsets, later, steps };
}
