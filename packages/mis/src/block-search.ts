import type { Budget, Random } from '@motewise/core';
import { connectedComponents, neighborsOf, type Component, type Graph } from '@motewise/graph';
import { cutIntoBlocks } from './blocks.js';
import { unpaidWeights } from './clique-bound.js';
import type { CliquePool } from './clique-pool.js';
import { solveExactly } from './exact.js';
import { weightOf } from './weights.js';

/** Each solves every block again; past a few, larger blocks gain more. */
const PRICE_STEPS = 6;

/** One cut of a graph into blocks small enough to solve exactly, used from below and from above. */
export class BlockSearch {
  private readonly blocks: readonly Component[];
  private readonly blockOf: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly weights: Float64Array,
    blockSize: number,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.blocks = cutIntoBlocks(graph, blockSize, random, budget);
    this.blockOf = new Int32Array(weights.length);
    this.blocks.forEach(({ nodes }, block) =>
      nodes.forEach((node) => (this.blockOf[node] = block)),
    );
    budget.spend(
      (500 * weights.length + 20 * graph.targets.length) * Math.log2(1 + this.blocks.length),
    );
  }

  /** Makes `chosen` optimal in each block in turn, given the rest. False if the budget ran out. */
  improve(chosen: Uint8Array): boolean {
    const { graph, weights, blockOf } = this;
    const blockedFromOutside = (node: number): boolean =>
      neighborsOf(graph, node).some((other) => chosen[other] && blockOf[other] !== blockOf[node]);
    return this.blocks.every((block) => {
      const best = this.solve(block, (node) => (blockedFromOutside(node) ? 0 : weights[node]));
      if (!best) return false;
      for (const node of block.nodes) chosen[node] = 0;
      for (const node of best) chosen[node] = 1;
      return true;
    });
  }

  /**
   * Tightens the clique bound, which counts half a node too many on odd cycles. Only the cliques that
   * span blocks keep their price; in each block the unpaid weight is maximized exactly. Those prices
   * then take subgradient steps toward `known`, a weight reached. Infinity if the budget ran out.
   */
  bound(pool: CliquePool, cliquePrices: readonly number[], known: number): number {
    const { starts, members } = pool;
    const spanning = cliquePrices.map((_, clique) => {
      const nodes = members.slice(starts[clique], starts[clique + 1]);
      return nodes.some((node) => this.blockOf[node] !== this.blockOf[nodes[0]]) ? nodes : [];
    });
    let prices = cliquePrices.map((price, clique) => (spanning[clique].length > 0 ? price : 0));
    let best = Infinity;
    for (let step = 0, boldness = 1; step < PRICE_STEPS; step++) {
      const unpaid = unpaidWeights(pool, this.weights, prices);
      const chosen = new Uint8Array(unpaid.length);
      for (const block of this.blocks) {
        const nodes = this.solve(block, (node) => unpaid[node]);
        if (!nodes) return best;
        for (const node of nodes) chosen[node] = 1;
      }
      const bound = prices.reduce((sum, price) => sum + price, weightOf(chosen, unpaid));
      if (bound >= best) boldness *= 0.7;
      best = Math.min(best, bound);

      const excess = spanning.map((nodes, clique) => {
        const count = nodes.reduce((sum, node) => sum + chosen[node], 0);
        return count > 0 || prices[clique] > 0 ? count - 1 : 0;
      });
      const squaredLength = excess.reduce((sum, each) => sum + each * each, 0);
      if (squaredLength === 0) break;
      const stride = (boldness * (bound - known)) / squaredLength;
      prices = prices.map((price, clique) => Math.max(0, price + stride * excess[clique]));
    }
    return best;
  }

  /** The block's heaviest independent set under other weights, as nodes of the whole graph. */
  private solve(block: Component, weigh: (node: number) => number): number[] | undefined {
    if (!this.budget.spend(5000 + 1500 * block.nodes.length)) return undefined;
    const weights = Float64Array.from(block.nodes, weigh);
    const best: number[] = [];
    for (const { graph, nodes } of connectedComponents(block.graph, (node) => weights[node] > 0)) {
      const partWeights = Float64Array.from(nodes, (node) => weights[node]);
      const chosen = solveExactly(graph, partWeights, this.random, this.budget);
      if (!chosen) return undefined;
      for (const node of nodes.filter((_, index) => chosen[index])) best.push(block.nodes[node]);
    }
    return best;
  }
}
