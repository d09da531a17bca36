import { InputError } from '@motewise/core';
import type { Chain } from '../model/chain.js';
import type { ChainSolver } from './chain-solver.js';
import { orderByLeastDegree, type Elimination } from './elimination-order.js';

/** A state that is left for good less often than this would overflow its count of visits. */
const LEAST_PIVOT = 1e-280;

/**
 * Sparse state elimination without subtractions (Grassmann, Taksar and Heyman), so a chain that
 * drifts away from its target loses no accuracy. The diagonal of the inverse, which turns visits into
 * the probability of a first visit, comes from Takahashi's recurrence on the same pattern.
 */
export class EliminationSolver implements ChainSolver {
  readonly steps: number;
  private readonly pattern: Elimination;
  /** By move of the chain: its entry of the pattern. */
  private readonly entries: Int32Array;
  /** By entry: the probabilities of moving to the later rank, and back; then the expected visits. */
  private readonly forward: Float64Array;
  private readonly backward: Float64Array;
  private readonly visitsForward: Float64Array;
  private readonly visitsBackward: Float64Array;
  /** The rest are by rank. */
  private readonly pivots: Float64Array;
  private readonly escapes: Float64Array;
  private readonly captures: Float64Array;
  private readonly visits: Float64Array;
  private readonly returns: Float64Array;

  constructor(private readonly chain: Chain) {
    this.pattern = orderByLeastDegree(chain);
    const { ranks, offsets, later, steps } = this.pattern;
    this.steps = 2 * steps + 10 * (later.length + ranks.length);
    this.entries = new Int32Array(chain.heads.length);
    for (let state = 0; state < ranks.length; state++) {
      for (let move = chain.offsets[state]; move < chain.offsets[state + 1]; move++) {
        const [from, to] = [ranks[state], ranks[chain.heads[move]]];
        this.entries[move] = later.indexOf(Math.max(from, to), offsets[Math.min(from, to)]);
      }
    }
    [this.forward, this.backward, this.visitsForward, this.visitsBackward] = Array.from(
      { length: 4 },
      () => new Float64Array(later.length),
    );
    [this.pivots, this.escapes, this.captures, this.visits, this.returns] = Array.from(
      { length: 5 },
      () => new Float64Array(ranks.length),
    );
  }

  solve(watched: Uint8Array, gains: Float64Array, weight: number, onlyExit?: number): number {
    const { order } = this.pattern;
    const { visits, returns, escapes } = this;
    this.load(watched, onlyExit);
    const captured = this.eliminate();
    for (let rank = order.length - 1; rank >= 0; rank--) {
      this.substitute(rank);
      gains[this.chain.sites[order[rank]]] +=
        weight * (visits[rank] / returns[rank]) * escapes[rank];
    }
    return captured;
  }

  private load(watched: Uint8Array, onlyExit?: number): void {
    const { sites, starts, arrivals, offsets, heads, probabilities } = this.chain;
    const { ranks } = this.pattern;
    this.forward.fill(0);
    this.backward.fill(0);
    for (let state = 0; state < sites.length; state++) {
      const rank = ranks[state];
      const isWatched = watched[sites[state]] === 1;
      this.visits[rank] = starts[state];
      this.escapes[rank] = !isWatched && state === (onlyExit ?? state) ? arrivals[state] : 0;
      this.captures[rank] = isWatched ? 1 : arrivals[state] - this.escapes[rank];
      if (isWatched) continue;
      for (let move = offsets[state]; move < offsets[state + 1]; move++) {
        (rank < ranks[heads[move]] ? this.forward : this.backward)[this.entries[move]] =
          probabilities[move];
      }
    }
  }

  /** Reroutes the moves into each state to where it leads. Returns the probability of capture. */
  private eliminate(): number {
    const { offsets, later } = this.pattern;
    const { forward, backward, pivots, escapes, captures, visits } = this;
    let captured = 0;
    for (let rank = 0; rank < pivots.length; rank++) {
      const end = offsets[rank + 1];
      let pivot = escapes[rank] + captures[rank];
      for (let entry = offsets[rank]; entry < end; entry++) pivot += forward[entry];
      if (pivot < LEAST_PIVOT)
        throw new InputError(
          'drifts away from its target so strongly that it all but never arrives',
          { item: this.chain.name },
        );
      pivots[rank] = pivot;
      captured += (visits[rank] * captures[rank]) / pivot;
      for (let entry = offsets[rank]; entry < end; entry++) {
        const other = later[entry];
        const inward = backward[entry] / pivot;
        const outward = forward[entry] / pivot;
        escapes[other] += inward * escapes[rank];
        captures[other] += inward * captures[rank];
        visits[other] += outward * visits[rank];
        for (let next = entry + 1, shared = offsets[other]; next < end; next++, shared++) {
          while (later[shared] !== later[next]) shared++;
          forward[shared] += inward * forward[next];
          backward[shared] += outward * backward[next];
        }
      }
    }
    return captured;
  }

  /** Finds the escape probability and the visits of one rank, from those of the later ones. */
  private substitute(rank: number): void {
    const { offsets, later } = this.pattern;
    const { forward, backward, visitsForward, visitsBackward, escapes, visits, returns } = this;
    const [start, end, pivot] = [offsets[rank], offsets[rank + 1], this.pivots[rank]];
    for (let entry = start; entry < end; entry++) {
      escapes[rank] += forward[entry] * escapes[later[entry]];
      visits[rank] += backward[entry] * visits[later[entry]];
      visitsForward[entry] = forward[entry] * returns[later[entry]];
      visitsBackward[entry] = backward[entry] * returns[later[entry]];
    }
    let total = 1;
    for (let entry = start; entry < end; entry++) {
      for (let next = entry + 1, shared = offsets[later[entry]]; next < end; next++, shared++) {
        while (later[shared] !== later[next]) shared++;
        visitsForward[next] += forward[entry] * visitsForward[shared];
        visitsForward[entry] += forward[next] * visitsBackward[shared];
        visitsBackward[next] += backward[entry] * visitsBackward[shared];
        visitsBackward[entry] += backward[next] * visitsForward[shared];
      }
      visitsForward[entry] /= pivot;
      visitsBackward[entry] /= pivot;
      total += forward[entry] * visitsBackward[entry];
    }
    returns[rank] = total / pivot;
    escapes[rank] /= pivot;
    visits[rank] /= pivot;
  }
}
