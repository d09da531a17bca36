import { createBudget, InputError, type Budget, type Random, type SearchOptions } from '@motewise/core';
import { forecast, type Forecast } from './forecast.js';
import { MAX_CELLS, MAX_FRAME_SLOTS, type Plan } from './plan.js';
import type { RoutingTree } from './routing-tree.js';
import { buildSchedule, type Schedule } from './schedule.js';
import { trimTree } from './tree-search.js';

/** A schedule whose forecast is good. */
export interface FrameDesign {
  readonly tree: RoutingTree;
  readonly schedule: Schedule;
  readonly forecast: Forecast;
  readonly lowerBound: number;
}

export interface FrameGoal {
  /** The share of readings that may be late. */
  readonly allowance: number;
  readonly lowerBound: number;
  /** Has the last word on a design. */
  readonly approve: (design: FrameDesign) => Plan | undefined;
}

/**
 * The margins to try on links with room to spare, leanest first, as multiples of the tree's own:
 * `leaf + shared × (√packets − 1)`. The delays along a route add up, so deep trees need the later
 * ones, and margin is cheapest on the links that many packets share.
 */
const SPARE_MARGINS = [
  { leaf: 1.3, shared: 0.3 },
  { leaf: 1.7, shared: 0.8 },
  { leaf: 2.2, shared: 2 },
  { leaf: 2.8, shared: 5 },
  { leaf: 3.5, shared: 12 },
];

// Variants that are tried while the budget lasts; after that, only the first of each.
/** The share of the frame's added slots that is kept for retries, not spent on a flatter tree. */
const KEPT_SHARES = [0.5, 0, 1];
const WAIT_SHARES = [0.3, 0.1, 0.7];

/** With this share late a run ends within a few frames, too soon to show whether retries helped. */
const HOPELESS = 0.01;

/** Costs, in simulated cells. */
const STEPS = { budget: 100_000_000, perCellPlaced: 100, perTrimStep: 15 };

export function requirePlannable(tree: RoutingTree, frameSlots: number): void {
  if (tree.totalCells() <= MAX_CELLS && frameSlots <= MAX_FRAME_SLOTS) return;
  const limit = `${MAX_CELLS} cells or ${MAX_FRAME_SLOTS} slots`;
  throw new InputError(`needs more than the limit of ${limit}; split it among several sinks`, {
    item: 'network',
  });
}

/** Looks for a schedule that delivers in time, in the shortest frame that it can. */
export class FrameFitter {
  private readonly budget: Budget;

  constructor(
    private readonly goal: FrameGoal,
    private readonly options: SearchOptions,
    private readonly random: Random,
  ) {
    this.budget = createBudget(options, STEPS.budget);
  }

  hasEffortLeft(): boolean {
    return this.budget.spend(0);
  }

  /** Lengthens the frame, from the tree's largest load on, until a plan is approved. */
  fit(balanced: RoutingTree): Plan {
    const shortest = balanced.maxLoad();
    for (let added = 0; ; added = Math.ceil(1.3 * added + shortest / 200)) {
      const plan = this.fitWithin(balanced, shortest + added);
      if (plan) return plan;
    }
  }

  fitWithin(balanced: RoutingTree, frameSlots: number): Plan | undefined {
    const added = frameSlots - balanced.maxLoad();
    const count = balanced.uplinks.sensors.length;
    const trimSteps = Math.min(2000 * count, 200_000 + 200 * count);
    const effort = Math.min(1, this.options.effort ?? 1);
    for (const kept of this.variants(KEPT_SHARES)) {
      const maxLoad = frameSlots - Math.round(kept * added);
      const lean = trimTree(balanced, maxLoad, createBudget({ effort }, trimSteps), this.random);
      this.budget.spend(trimSteps * STEPS.perTrimStep);
      // Margins grow with the frame, so that in the end any network's readings are timely.
      const plan = this.addRetries(lean, frameSlots, Math.sqrt(frameSlots / balanced.maxLoad()));
      if (plan) return plan;
    }
    return undefined;
  }

  /** Adds retry cells for as long as they help. */
  private addRetries(lean: RoutingTree, frameSlots: number, scale: number): Plan | undefined {
    const { allowance, lowerBound, approve } = this.goal;
    let leastLate = Infinity;
    for (const { leaf, shared } of SPARE_MARGINS) {
      const marginFor = (packets: number): number =>
        scale * lean.margin * (leaf + shared * (Math.sqrt(packets) - 1));
      const tree = lean.withSpareCells(marginFor, frameSlots);
      requirePlannable(tree, frameSlots);
      const before = leastLate;
      for (const waitShare of this.variants(WAIT_SHARES)) {
        const schedule = buildSchedule(tree, frameSlots, waitShare);
        this.budget.spend(tree.totalCells() * STEPS.perCellPlaced);
        if (!schedule) continue;
        const expected = forecast(tree, schedule, allowance, this.random);
        this.budget.spend(tree.totalCells() * expected.frames);
        const plan = expected.passed && approve({ tree, schedule, forecast: expected, lowerBound });
        if (plan) return plan;
        leastLate = Math.min(leastLate, expected.late);
      }
      if (leastLate === before && before < HOPELESS) break;
    }
    return undefined;
  }

  private *variants(values: readonly number[]): Iterable<number> {
    for (const value of values) {
      yield value;
      if (!this.hasEffortLeft()) return;
    }
  }
}
