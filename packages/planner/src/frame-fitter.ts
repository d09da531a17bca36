import {
  createBudget,
  InputError,
  type Budget,
  type Random,
  type SearchOptions,
} from '@motewise/core';
import { forecast, type Forecast } from './forecast.js';
import { MAX_CELLS, MAX_FRAME_SLOTS, type Plan } from './plan.js';
import { marginFor, SPARE_MARGINS, THIN_MARGINS } from './retry-margins.js';
import { RoutingTree } from './routing-tree.js';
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
  readonly sensors: number;
  /** The share of readings that may be late, and the margin that goes with it. */
  readonly allowance: number;
  readonly margin: number;
  readonly lowerBound: number;
  /** Has the last word on a design. */
  readonly approve: (design: FrameDesign) => Plan | undefined;
}

/** An approved plan, and what it was built from. */
export interface Fit {
  readonly plan: Plan;
  readonly tree: RoutingTree;
  readonly waitShare: number;
}

/** The nodes whose limit stood in a plan's way, the worst first. */
export interface Shortage {
  readonly table: 'cells' | 'queue';
  readonly nodes: readonly number[];
}

// Variants that are tried while the budget lasts; after that, only the first of each.
/** The share of the frame's added slots that is kept for retries, not spent on a flatter tree. */
const KEPT_SHARES = [0.5, 0, 1];
const WAIT_SHARES = [0.15, 0.4];

/** A try that used under this share of the allowance earns one more, budget or none: a longer frame costs several. */
const NEAR_MISS = { allowance: 0.4, waitShare: 0.25 };

/** With this share late a run ends within a few frames, too soon to show whether retries helped. */
const HOPELESS = 0.01;

/** Costs, in simulated cells. */
const STEPS = { perSensor: 400_000, most: 100_000_000, perCellPlaced: 100, perTrimStep: 15 };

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
  /** Of the last schedule that was tried. */
  private shortage?: Shortage;
  private late = Infinity;

  constructor(
    private readonly goal: FrameGoal,
    private readonly options: SearchOptions,
    private readonly random: Random,
  ) {
    this.budget = createBudget(options, Math.min(STEPS.most, STEPS.perSensor * goal.sensors));
  }

  hasEffortLeft(): boolean {
    return this.budget.spend(0);
  }

  /**
   * Lengthens the frame, from the tree's largest load on, until a plan is approved. Gives up once it
   * has grown by the share `stretch`, but only if nodes' limits are in the way.
   */
  fit(balanced: RoutingTree, stretch: number): Fit | Shortage {
    const shortest = balanced.maxLoad();
    for (let added = 0; ; added = Math.ceil(1.3 * added + (shortest * stretch) / 20)) {
      const fit = this.fitWithin(balanced, shortest + added);
      if (fit) return fit;
      if (this.shortage && added > stretch * shortest) return this.shortage;
    }
  }

  fitWithin(balanced: RoutingTree, frameSlots: number): Fit | undefined {
    const added = frameSlots - balanced.maxLoad();
    const trimSteps = Math.min(2000 * this.goal.sensors, 200_000 + 200 * this.goal.sensors);
    const effort = Math.min(1, this.options.effort ?? 1);
    for (const kept of this.variants(KEPT_SHARES)) {
      const maxLoad = frameSlots - Math.round(kept * added);
      const lean = trimTree(balanced, maxLoad, createBudget({ effort }, trimSteps), this.random);
      this.budget.spend(trimSteps * STEPS.perTrimStep);
      // Margins grow with the frame, so that in the end any network's readings are timely.
      const fit = this.addRetries(lean, frameSlots, Math.sqrt(frameSlots / balanced.maxLoad()));
      if (fit) return fit;
    }
    return undefined;
  }

  /** Drops the retry cells that the delivery target does without: each keeps a receiver awake. */
  thin(fit: Fit): Fit {
    const { uplinks, uplink, margin } = fit.tree;
    const { frameSlots } = fit.plan;
    for (const step of THIN_MARGINS) {
      const bare = new RoutingTree(uplinks, uplink, Math.min(margin, step.leaf * this.goal.margin));
      const tree = bare.withSpareCells(marginFor(step, this.goal.margin), frameSlots);
      if (tree.totalCells() >= fit.tree.totalCells()) break;
      const thinner = this.attempt(tree, frameSlots, fit.waitShare);
      if (thinner) return thinner;
    }
    return fit;
  }

  /** Adds retry cells for as long as they help. */
  private addRetries(lean: RoutingTree, frameSlots: number, scale: number): Fit | undefined {
    let leastLate = Infinity;
    for (const step of SPARE_MARGINS) {
      const tree = lean.withSpareCells(marginFor(step, scale * this.goal.margin), frameSlots);
      requirePlannable(tree, frameSlots);
      const before = leastLate;
      for (const waitShare of this.variants(WAIT_SHARES)) {
        const fit = this.attempt(tree, frameSlots, waitShare);
        if (fit) return fit;
        leastLate = Math.min(leastLate, this.late);
      }
      if (!this.hasEffortLeft() && this.late < NEAR_MISS.allowance * this.goal.allowance) {
        const fit = this.attempt(tree, frameSlots, NEAR_MISS.waitShare);
        if (fit) return fit;
      }
      if (leastLate === before && before < HOPELESS) break;
    }
    return undefined;
  }

  private attempt(tree: RoutingTree, frameSlots: number, waitShare: number): Fit | undefined {
    const { allowance, lowerBound, approve } = this.goal;
    const schedule = buildSchedule(tree, frameSlots, waitShare);
    this.budget.spend(tree.totalCells() * STEPS.perCellPlaced);
    [this.late, this.shortage] = [Infinity, undefined];
    if (!schedule) return undefined;
    const expected = forecast(tree, schedule, allowance, this.random);
    this.budget.spend(tree.totalCells() * expected.frames);
    [this.late, this.shortage] = [expected.late, shortageOf(tree, expected)];
    const plan = expected.passed && approve({ tree, schedule, forecast: expected, lowerBound });
    return plan ? { plan, tree, waitShare } : undefined;
  }

  private *variants(values: readonly number[]): Iterable<number> {
    for (const value of values) {
      yield value;
      if (!this.hasEffortLeft()) return;
    }
  }
}

/** Too few retry cells fill queues too, so full cell tables are blamed first. */
function shortageOf(tree: RoutingTree, { refusals }: Forecast): Shortage | undefined {
  const nodes = [...refusals.keys()];
  const { denied } = tree;
  const table = denied.some((cells) => cells > 0) ? 'cells' : 'queue';
  const blame = table === 'cells' ? denied : refusals;
  const most = nodes.reduce((largest, node) => Math.max(largest, blame[node]), 0);
  const worst = nodes.filter((node) => blame[node] > most / 4).sort((a, b) => blame[b] - blame[a]);
  return most > 0 ? { table, nodes: worst } : undefined;
}
