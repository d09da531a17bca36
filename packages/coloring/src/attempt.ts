import type { Budget, Random } from '@motewise/core';
import type { Graph } from '@motewise/graph';

/** The question whether `count` colors are enough. */
export interface Attempt {
  readonly graph: Graph;
  readonly count: number;
  /** A valid coloring to start from, with some nodes `UNCOLORED`. Not to be changed. */
  readonly start: Int32Array;
  readonly clique: readonly number[];
  readonly random: Random;
}

/** The colors, a proof that there are none, or neither within the budget. */
export type Outcome = Int32Array | 'impossible' | 'undecided';

/** Works on an attempt until it is decided or the budget is gone; may then be called again. */
export type Search = (budget: Budget) => Outcome;
