import type { Budget, Random } from '@motewise/core';
import type { SolveOptions } from '@motewise/solver';
import { costOf, type Instance } from '../model/instance.js';
import type { Model } from '../model/model.js';
import { meets, TOLERANCE } from '../placement.js';
import { Branching } from './branching.js';
import { likelyCore, provenCore } from './cores.js';
import { solveProgram } from './integer-program.js';
import { anneal, descend } from './local-search.js';
import { OpenSet } from './open-set.js';
import { fairPrices, PriceSearch } from './price-search.js';
import { roundUsage } from './rounding.js';
import { startingPlacement } from './start.js';

/** The work of the first round. It doubles with each. */
const ITERATIONS = 100;
const SWEEPS = 30;
const BRANCHING_STEPS = 2e7;
/** Branching waits for a round that is long enough for the offers left. */
const BRANCHING_OFFERS = 20_000;
const LAST_DOUBLING = 10;
/** The first temperature, as a share of the cost for each open facility. */
const HEAT = 0.01;

/** The best placement and the best bound so far. Each helps to improve the other. */
export class Search {
  open: Uint8Array;
  cost: number;
  private readonly prices: PriceSearch;
  private branching?: Branching;
  private programBound = 0;
  private rounds = 0;

  constructor(
    private readonly model: Model,
    private readonly random: Random,
  ) {
    const set = new OpenSet(model).reset(startingPlacement(model, random));
    descend(set);
    this.open = set.open.slice();
    this.cost = costOf(model, this.open);
    this.prices = new PriceSearch(model, fairPrices(set));
  }

  get bound(): number {
    return Math.min(
      this.cost,
      Math.max(this.prices.bound, this.branching?.bound ?? 0, this.programBound),
    );
  }

  get isProved(): boolean {
    return meets(this.bound, this.cost);
  }

  /** Raises the bound, searches where it points and branches, in rounds that grow longer. */
  run(budget: Budget): void {
    while (!this.isProved && budget.spend(1) && budget.fraction() < 1) {
      const length = 2 ** Math.min(this.rounds++, LAST_DOUBLING);
      this.prices.raise(ITERATIONS * Math.min(length, 8), this.cost, budget);
      if (!this.isProved) this.searchNearby(length, budget);
      if (!this.isProved && this.prices.hasSettled) this.branch(length, budget);
    }
  }

  /** What is left of the problem once the bound has ruled out all that it can. */
  core(): Instance {
    return provenCore(this.model, this.prices.best, this.cost * (1 + TOLERANCE));
  }

  async solve(core: Instance, limits: SolveOptions): Promise<void> {
    const { open, bound } = await solveProgram(core, this.open, limits);
    this.offer(open);
    this.programBound = Math.max(this.programBound, bound);
  }

  offer(open: Uint8Array): void {
    const cost = costOf(this.model, open);
    if (cost < this.cost) [this.open, this.cost] = [open.slice(), cost];
  }

  private searchNearby(length: number, budget: Budget): void {
    const { model, prices, random } = this;
    const opened = this.open.reduce((sum, isOpen) => sum + isOpen, 0);
    const size = (3 + Math.min(this.rounds, LAST_DOUBLING)) * opened + 10 * this.rounds;
    const core = likelyCore(model, prices.best, this.open, size);
    const set = new OpenSet(core).reset(roundUsage(core, prices));
    descend(set);
    this.offer(set.open);
    if (this.isProved) return;
    anneal(set, {
      sweeps: SWEEPS * length,
      temperature: (HEAT * this.cost) / opened,
      random,
      budget,
    });
    this.offer(set.open);
  }

  private branch(length: number, budget: Budget): void {
    if (!this.branching) {
      const core = this.core();
      if (core.offers.items.length > BRANCHING_OFFERS * length) return;
      this.branching = new Branching(core, this.prices);
    }
    this.branching.run(this, budget, BRANCHING_STEPS * length);
  }
}
