import type { Budget, Random } from '@motewise/core';
import { assemblePlan } from '../assemble-plan.js';
import { forecast, type Forecast } from '../forecast.js';
import type { Plan } from '../plan.js';
import type { Roles } from '../roles.js';
import type { RoutingTree } from '../routing-tree.js';
import type { Schedule } from '../schedule.js';
import { blame } from './blame.js';
import { CellGrid } from './cell-grid.js';
import { chooseOffsets } from './choose-offsets.js';
import { layCells } from './lay-cells.js';
import { atPower, formerPowers, mendPower } from './mend-power.js';
import type { Remains } from './remains.js';
import { keepsCells } from './rerouting.js';
import { sizeLinks, type OpenLinks } from './size-links.js';

/** What every attempt at one repair shares. */
export interface RepairGoal {
  readonly remains: Remains;
  readonly roles: Roles;
  /** The nodes that change whatever the routes and cells. */
  readonly changed: ReadonlySet<number>;
  /** The share of readings that may be late. */
  readonly allowance: number;
  readonly lowerBound: number;
  readonly slotMs: number;
  readonly random: Random;
  readonly budget: Budget;
}

/** A repair may use half of the late readings allowed, where a fresh plan uses a fifth. */
const LENIENCE = 2.5;
const MAX_ROUNDS = 16;
const WAIT_SHARES = [0.15, 0.4, 0.05];
/** Against a simulated try. */
const STEPS_PER_CELL_PLACED = 100;
const BLAME_FRAMES = 200;

const UNKNOWN: Forecast = {
  late: 0,
  passed: false,
  frames: 0,
  refusals: new Float64Array(),
  meanLatencySlots: 0,
  p99LatencySlots: 0,
};

/** Finds cells for one tree in one frame. It starts with the fewest links, and opens those that make readings late. */
export class ScheduleMender {
  private readonly open: OpenLinks = new Map();
  private readonly jammed = new Set<number>();

  constructor(
    private readonly goal: RepairGoal,
    private readonly routes: RoutingTree,
    private readonly frameSlots: number,
  ) {
    for (const node of routes.uplinks.sensors) {
      if (!keepsCells(goal.remains, routes, node)) this.open.set(node, 0);
    }
  }

  /** A plan that is timely by its forecast; undefined if none is found that changes under `toBeat` nodes. */
  mend(toBeat: number): Plan | undefined {
    const { goal, routes, open, frameSlots } = this;
    const { remains, random, allowance, budget } = goal;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const tree = sizeLinks(remains, routes, open, { frameSlots, changed: this.changedNodes() });
      const changed = this.changedNodes();
      if (!tree || changed.size >= toBeat) return undefined;
      const schedule = this.schedule(tree, changed, WAIT_SHARES[round % WAIT_SHARES.length]);
      if (!schedule) continue;
      const assemble = (expected: Forecast): Plan =>
        assemblePlan(
          { tree, schedule, forecast: expected, lowerBound: goal.lowerBound },
          goal.roles,
          goal.slotMs,
        );
      const draft = { ...assemble(UNKNOWN), fullPowerBeacons: remains.plan.fullPowerBeacons };
      const powerDbm = mendPower(remains, draft, changed);
      const lowered = atPower(tree, powerDbm);
      const expected = forecast(lowered, schedule, Math.min(1, LENIENCE * allowance), random);
      budget.spend(schedule.sender.length * (STEPS_PER_CELL_PLACED + expected.frames));
      if (expected.passed) return this.finish(assemble(expected), powerDbm);
      this.widen(
        blame(lowered, schedule, Math.max(BLAME_FRAMES, expected.frames), random),
        changed,
      );
    }
    return undefined;
  }

  private changedNodes(): Set<number> {
    const { remains, changed } = this.goal;
    const ends = [...this.open.keys()].flatMap((node) => [
      node,
      this.routes.parent[node],
      remains.parent[node],
    ]);
    return new Set([...changed, ...ends.filter((node) => node >= 0)]);
  }

  private schedule(
    tree: RoutingTree,
    changed: Set<number>,
    waitShare: number,
  ): Schedule | undefined {
    const { open, jammed, frameSlots } = this;
    const { remains } = this.goal;
    const grid = new CellGrid(tree, frameSlots);
    const clashing: number[] = [];
    for (const sender of tree.uplinks.sensors.filter((node) => !open.has(node))) {
      for (const { slot, channelOffset } of remains.cells[sender]) {
        if (grid.fits(sender, slot)) grid.add(sender, slot, channelOffset);
        else clashing.push(sender);
      }
    }
    for (const sender of clashing) open.set(sender, 0);
    if (clashing.length > 0) return undefined;

    const isJammed = (sender: number, slot: number): boolean =>
      jammed.has(sender * frameSlots + slot);
    layCells(grid, tree, { open: [...open.keys()], changed, waitShare, isJammed });
    const result = chooseOffsets(grid, tree, formerPowers(remains));
    if (!Array.isArray(result)) return result;
    for (const { sender, slot } of result) {
      if (open.has(sender)) jammed.add(sender * frameSlots + slot);
      else open.set(sender, 0);
    }
    return undefined;
  }

  /** A link that holds readings up is laid anew; after that it gets more cells, and the links into it move too. */
  private widen(culprits: readonly number[], changed: ReadonlySet<number>): void {
    const { open, routes } = this;
    const isFree = (node: number): boolean => changed.has(node) && changed.has(routes.parent[node]);
    const children = routes.children();
    const cheap = culprits.filter(isFree);
    for (const node of new Set([...culprits.slice(0, Math.ceil(culprits.length / 4)), ...cheap])) {
      const level = open.get(node);
      open.set(node, level === undefined ? 0 : level + 1);
      const feeders = children[node].filter((child) => !open.has(child));
      for (const child of feeders.filter(isFree)) open.set(child, 0);
      if (level === undefined || level < 1 || feeders.length === 0) continue;
      open.set(
        feeders.reduce((a, b) => (routes.packets[b] > routes.packets[a] ? b : a)),
        0,
      );
    }
  }

  private finish(plan: Plan, powerDbm: Float64Array): Plan {
    const { uplinks, plan: former } = this.goal.remains;
    const nodes = plan.nodes.map((node) => ({
      ...node,
      txPowerDbm: powerDbm[uplinks.index.indexOf.get(node.id) ?? 0],
    }));
    return { ...plan, nodes, ...(former.fullPowerBeacons && { fullPowerBeacons: true }) };
  }
}
