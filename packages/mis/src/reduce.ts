import type { Budget } from '@motewise/core';
import type { Graph } from '@motewise/graph';

/** What is left to solve once the rules have settled all they can. */
export interface Kernel {
  readonly alive: Uint8Array;
  readonly weights: Float64Array;
  /** Nodes to add to the kernel's solution, last first, unless a neighbor is in it by then. */
  readonly deferred: readonly number[];
}

/** Longer chains of reasoning almost never end in a removal. */
const MAX_CONFINING_NODES = 16;

/** Applies two rules, which both keep the optimum, until neither fits or the budget is gone. */
export function reduce(graph: Graph, original: Float64Array, budget: Budget): Kernel {
  const { offsets, targets } = graph;
  const weights = original.slice();
  const alive = Uint8Array.from(weights, (weight) => Number(weight > 0));
  const deferred: number[] = [];
  // The nodes around a set under test: those with the current stamp, and their weight of it.
  const stamps = new Float64Array(weights.length);
  const adjacentWeight = new Float64Array(weights.length);
  let stamp = 0;
  let steps = 0;

  /** Lets `node` join the set under test, and appends its neighbors to `border`. */
  function surround(node: number, border: number[]): void {
    stamps[node] = stamp;
    steps += 4 * (offsets[node + 1] - offsets[node]) + 20;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = targets[at];
      if (!alive[other]) continue;
      if (stamps[other] !== stamp) {
        stamps[other] = stamp;
        adjacentWeight[other] = 0;
        border.push(other);
      }
      adjacentWeight[other] += weights[node];
    }
  }

  /** Whether the neighbors of the one node under test are all adjacent to each other. */
  function isClique(border: readonly number[]): boolean {
    return border.every((node) => {
      let inside = 0;
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        if (stamps[targets[at]] === stamp) inside++;
      }
      steps += offsets[node + 1] - offsets[node];
      return inside === border.length;
    });
  }

  /** A clique holds one chosen node at most, so its members count only for what they add. */
  function defer(node: number, border: readonly number[]): void {
    deferred.push(node);
    for (const other of border) {
      weights[other] -= weights[node];
      if (weights[other] <= 0) alive[other] = 0;
    }
  }

  /**
   * Suppose that every optimum holds the set under test. Swapping `rival` in must then lose weight.
   * Returns a further node that must be chosen for that, or whether it can be so at all.
   */
  function confront(rival: number): number | 'refuted' | 'nothing' {
    const surplus = weights[rival] - adjacentWeight[rival];
    if (surplus < 0) return 'nothing';
    let heaviest = -1;
    let rest = 0;
    for (let at = offsets[rival]; at < offsets[rival + 1]; at++) {
      const other = targets[at];
      steps += 3;
      if (!alive[other] || stamps[other] === stamp) continue;
      if (heaviest >= 0) rest += Math.min(weights[other], weights[heaviest]);
      if (rest > surplus) return 'nothing';
      if (heaviest < 0 || weights[other] > weights[heaviest]) heaviest = other;
    }
    return heaviest < 0 || rest + weights[heaviest] <= surplus ? 'refuted' : heaviest;
  }

  /** Whether some optimum does without the node under test. Covers domination as its first step. */
  function isUnconfined(border: number[]): boolean {
    for (let size = 1; size <= MAX_CONFINING_NODES; size++) {
      let forced = -1;
      for (const rival of border) {
        const finding = confront(rival);
        if (finding === 'refuted') return true;
        if (finding !== 'nothing' && forced < 0) forced = finding;
      }
      if (forced < 0) break;
      surround(forced, border);
    }
    return false;
  }

  const pending = new Set(alive.keys());
  for (const node of pending) {
    pending.delete(node);
    if (!alive[node]) continue;
    if (!budget.spend(steps, 'reduction')) break;
    steps = 100;
    stamp++;
    const border: number[] = [];
    surround(node, border);
    if (isClique(border)) defer(node, border);
    else if (!isUnconfined(border)) continue;
    alive[node] = 0;
    // A change can make a rule fit up to two hops away.
    for (const near of border) {
      steps += 10 * (offsets[near + 1] - offsets[near]);
      pending.add(near);
      for (let at = offsets[near]; at < offsets[near + 1]; at++) {
        if (alive[targets[at]]) pending.add(targets[at]);
      }
    }
  }
  return { alive, weights, deferred };
}
