import {
  createBudget,
  createRandom,
  requireNumber,
  type Budget,
  type Random,
  type SearchOptions,
} from '@motewise/core';
import type { Graph } from '@motewise/graph';
import {
  rangeGraph,
  withRanges,
  type NetworkNode,
  type RangeModel,
  type Ranges,
} from '@motewise/radio';
import { shareOf } from '../budget-share.js';
import { searchHeaviest, type SearchResult } from '../search.js';
import { readWeights } from '../weights.js';
import { lineHit, type Hit } from './grid-lines.js';
import { requireSolvable } from './square-limit.js';

export interface ShiftingOptions extends Ranges, SearchOptions {
  /** Default `mutual-communication`: the graph of neighbors. */
  readonly model?: RangeModel;
  /** A square's side, in diameters of its largest disks, from 2 to 32. Default 4. */
  readonly k?: number;
}

export interface Disk {
  readonly x: number;
  readonly y: number;
  readonly radiusM: number;
  /** Along x, then along y. */
  readonly hits: readonly (Hit | undefined)[];
}

/** Which lines bound the squares, along x and along y. */
export type Shift = readonly [number, number];

/** A cap of about ten seconds, and more on a large graph. Most squares need a small part of it. */
const BASE_STEPS = 5e9;
const STEPS_PER_NODE_AND_SHIFT = 500_000;

/** What both shifting schemes start from. The disks of adjacent nodes always meet. */
export class Scheme {
  readonly k: number;
  readonly graph: Graph;
  readonly weights: Float64Array;
  readonly disks: readonly Disk[];
  readonly shifts: readonly Shift[];
  /** Whether every square so far was solved to its optimum. */
  exact = true;
  private readonly random: Random;
  private readonly budget: Budget;
  private solved = 0;

  constructor(nodes: readonly NetworkNode[], options: ShiftingOptions) {
    const { model = 'mutual-communication' } = options;
    const k = (this.k = requireNumber(options.k ?? 4, 'k', { integer: true, min: 2, max: 32 }));
    const ranged = withRanges(nodes, options);
    this.graph = rangeGraph(ranged, model);
    this.weights = readWeights(
      this.graph,
      ranged.map(({ weight = 1 }) => weight),
    );
    const radii = ranged.map((node) =>
      model === 'mutual-communication' ? node.rangeM : node.interferenceRangeM,
    );
    const largestM = radii.reduce((most, radiusM) => Math.max(most, radiusM), 0);
    this.disks = ranged.map(({ x, y }, node) => {
      const hits = [x, y].map((centerM) => lineHit(centerM, radii[node], largestM, k));
      return { x, y, radiusM: radii[node], hits };
    });
    this.shifts = Array.from({ length: k * k }, (_, at) => [at % k, Math.floor(at / k)]);
    this.random = createRandom(options.seed);
    this.budget = createBudget(
      options,
      BASE_STEPS + STEPS_PER_NODE_AND_SHIFT * k * k * radii.length,
    );
  }

  /** The heaviest independent set of one shift's graph, whose components lie within squares. */
  solveSquares(graph: Graph, weights: Float64Array): SearchResult {
    requireSolvable(graph, weights);
    // One hard square must not use up the share of the later shifts.
    const budget = shareOf(this.budget, 1 / (this.shifts.length - this.solved++));
    const result = searchHeaviest(graph, weights, this.random, budget);
    this.exact &&= result.weight === result.upperBound;
    return result;
  }

  /** Rounds a bound toward the optimum, which is whole if all weights are. */
  tighten(bound: number, side: 'upper' | 'lower'): number {
    if (!this.weights.every(Number.isInteger)) return bound;
    return side === 'upper' ? Math.floor(bound * (1 + 1e-12)) : Math.ceil(bound * (1 - 1e-12));
  }
}
