import { sliceBudget, type Budget, type Random } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import { anneal, mergeBetterPatches } from './anneal.js';
import { BlockSearch } from './block-search.js';
import { cliqueBound } from './clique-bound.js';
import { CliquePool } from './clique-pool.js';
import { MAX_EXACT_NODES } from './exact.js';
import { greedySet } from './greedy.js';
import { weightOf } from './weights.js';

/** Sums of weights that differ by less than this share are taken to differ by rounding alone. */
const ROUNDING = 1e-11;
const FIRST_SWEEPS = 32;
/** From here on, several runs merged gain more than one longer run. */
const MAX_SWEEPS = 8192;
/** By then the prices have converged. */
const MAX_PRICING_LENGTH = 32_768;
/** About twice what annealing spends on a node. */
const BLOCK_STEPS_PER_SWEEP = 30;
const MIN_BLOCK_SIZE = 32;
const BLOCK_GROWTH = 1.3;

/** The search on one connected part of the kernel, in rounds of growing length. */
export class PartSearch {
  chosen: Uint8Array;
  private bound: number;
  private readonly cliques: CliquePool;
  private readonly wholeWeights: boolean;
  private cliqueBound = Infinity;
  private prices: readonly number[] = [];
  private blockSize = 2 * MIN_BLOCK_SIZE;
  private round = 0;

  constructor(
    private readonly graph: Graph,
    private readonly weights: Float64Array,
  ) {
    this.chosen = greedySet(graph, weights);
    this.cliques = new CliquePool(graph);
    this.bound = this.cliques.coverAll(weights);
    this.wholeWeights = weights.every(Number.isInteger);
  }

  /** The most that any set can gain over `chosen`. */
  gap(): number {
    const { bound } = this;
    const reachable = this.wholeWeights ? Math.floor(bound * (1 + ROUNDING)) : bound;
    const gap = reachable - weightOf(this.chosen, this.weights);
    return gap > ROUNDING * bound ? gap : 0;
  }

  /** Runs one round, twice as long as the last. */
  advance(random: Random, budget: Budget): void {
    const { graph, weights } = this;
    const length = FIRST_SWEEPS * 2 ** this.round++;
    const sweeps = Math.min(length, MAX_SWEEPS);
    for (let done = 0; done < length && this.gap() > 0; done += sweeps) {
      if (!budget.spend(500 * weights.length + 5 * graph.targets.length)) return;
      mergeBetterPatches(
        graph,
        weights,
        this.chosen,
        anneal(graph, weights, sweeps, random, budget),
      );
    }
    // Pricing starts afresh, so it pays only with four times the sweeps.
    if (budget.fraction() >= 1) return;
    if (this.gap() > 0 && this.round % 2 === 1 && length <= MAX_PRICING_LENGTH) {
      const { bound, prices } = cliqueBound(this.cliques, weights, length / 16, budget);
      if (bound <= this.cliqueBound) [this.cliqueBound, this.prices] = [bound, prices];
      this.bound = Math.min(this.bound, bound);
    }
    const steps = BLOCK_STEPS_PER_SWEEP * length * weights.length;
    this.solveBlocks(random, sliceBudget(budget, steps, 'exact search'));
  }

  /** Solves ever new cuts into blocks, which grow for as long as they are quick to solve. */
  private solveBlocks(random: Random, budget: Budget): void {
    const { graph, weights, chosen } = this;
    while (this.gap() > 0 && budget.spend(1)) {
      const spentBefore = budget.fraction();
      const blocks = new BlockSearch(graph, weights, Math.round(this.blockSize), random, budget);
      let bound = Infinity;
      if (blocks.improve(chosen)) {
        const isWhole = Math.round(this.blockSize) >= weights.length;
        const weight = weightOf(chosen, weights);
        bound = isWhole ? weight : blocks.bound(this.cliques, this.prices, weight);
      }
      this.bound = Math.min(this.bound, bound);
      const share = budget.fraction() - spentBefore;
      if (bound === Infinity) {
        if (share > 0.5) this.blockSize = Math.max(MIN_BLOCK_SIZE, this.blockSize / BLOCK_GROWTH);
        return;
      }
      if (share < 0.3) this.blockSize = Math.min(MAX_EXACT_NODES, this.blockSize * BLOCK_GROWTH);
    }
  }
}
