import type { Budget } from '@motewise/core';
import type { Graph } from '@motewise/graph';

/** A growing list of distinct maximal cliques. */
export class CliquePool {
  /** Clique `i` is `members[starts[i]]` up to `members[starts[i + 1] - 1]`. */
  readonly starts = [0];
  readonly members: number[] = [];
  private readonly keys = new Set<string>();

  constructor(private readonly graph: Graph) {}

  /** Adds cliques until every node is in one, and returns the sum of their heaviest weights. */
  coverAll(weights: Float64Array): number {
    const uncovered = weights.slice();
    let sum = 0;
    for (let node = 0; node < weights.length; node++) {
      if (uncovered[node] === 0) continue;
      const clique = this.grow(node, uncovered);
      sum += clique.reduce((most, member) => Math.max(most, uncovered[member]), 0);
      for (const member of clique) uncovered[member] = 0;
      this.add(clique);
    }
    return sum;
  }

  /** Adds cliques that hold more than one node's worth of a fractional set's `shares`. */
  addOverfull(shares: Float64Array, budget: Budget): void {
    const { offsets } = this.graph;
    for (let node = 0; node < shares.length; node++) {
      if (shares[node] < 0.01 || shares[node] > 0.99) continue;
      const clique = this.grow(node, shares);
      if (clique.reduce((sum, member) => sum + shares[member], 0) > 1.01) this.add(clique);
      if (!budget.spend(200 + (30 + 5 * clique.length) * (offsets[node + 1] - offsets[node])))
        return;
    }
  }

  private add(clique: number[]): void {
    const key = clique.sort((a, b) => a - b).join();
    if (this.keys.has(key)) return;
    this.keys.add(key);
    for (const member of clique) this.members.push(member);
    this.starts.push(this.members.length);
  }

  /** Grows a clique from `node`, always by the common neighbor of highest priority. */
  private grow(node: number, priority: Float64Array): number[] {
    const { offsets, targets } = this.graph;
    const clique = [node];
    const common = targets.slice(offsets[node], offsets[node + 1]);
    for (let size = common.length; size > 0;) {
      let next = common[0];
      for (let at = 1; at < size; at++)
        if (priority[common[at]] > priority[next]) next = common[at];
      clique.push(next);
      let kept = 0;
      for (let at = 0; at < size; at++) {
        if (areAdjacent(this.graph, next, common[at])) common[kept++] = common[at];
      }
      size = kept;
    }
    return clique;
  }
}

/** By bisection, so that a hub in many cliques is not scanned for each. */
function areAdjacent({ offsets, targets }: Graph, node: number, other: number): boolean {
  let [low, high] = [offsets[node], offsets[node + 1] - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (targets[middle] < other) low = middle + 1;
    else high = middle;
  }
  return targets[low] === other;
}
