import type { Plan } from '@motewise/planner';
import { selectNumber, transact, type Connection } from './database.js';

/** A plan goes through the first four in order, and ends in one of the last two. */
export const PLAN_STATES = [
  'proposed',
  'staging',
  'armed',
  'active',
  'superseded',
  'abandoned',
] as const;
export type PlanState = (typeof PLAN_STATES)[number];

export interface StoredPlan {
  readonly version: number;
  readonly state: PlanState;
  /** Set when the plan is armed. */
  readonly startSlot: number | null;
  readonly plan: Plan;
}

/** Each change is on the disk before it returns, and so before any node is told of it. */
export class PlanTable {
  /** The plan in effect, and the one on its way there. */
  active: StoredPlan | undefined;
  pending: StoredPlan | undefined;

  constructor(private readonly connection: Connection) {
    const rows = connection
      .prepare(
        `SELECT version, state, start_slot AS startSlot, plan FROM plans WHERE state NOT IN ('superseded', 'abandoned')`,
      )
      .all() as (Omit<StoredPlan, 'plan'> & { plan: string })[];
    const plans = rows.map((row) => ({ ...row, plan: JSON.parse(row.plan) as Plan }));
    this.active = plans.find(({ state }) => state === 'active');
    this.pending = plans.find(({ state }) => state !== 'active');
  }

  /** Gives the plan a version above every stored one, and above `versionsSeen`. */
  propose(plan: Plan, versionsSeen: number): void {
    const stored = selectNumber(this.connection, 'SELECT coalesce(max(version), 0) FROM plans');
    const version = Math.max(stored, versionsSeen) + 1;
    this.connection
      .prepare(`INSERT INTO plans VALUES (?, 'proposed', NULL, ?, ?)`)
      .run([version, Date.now(), JSON.stringify(plan)]);
    this.pending = { version, state: 'proposed', startSlot: null, plan };
  }

  /** Moves the pending plan on. */
  advance(state: 'staging' | 'armed' | 'active' | 'abandoned', startSlot?: number): void {
    if (this.pending === undefined) return;
    const moved = { ...this.pending, state, startSlot: startSlot ?? this.pending.startSlot };
    transact(this.connection, () => {
      if (state === 'active') this.supersedeActive();
      this.connection
        .prepare('UPDATE plans SET state = ?, start_slot = ? WHERE version = ?')
        .run([state, moved.startSlot, moved.version]);
    });
    if (state === 'active') this.active = moved;
    this.pending = state === 'active' || state === 'abandoned' ? undefined : moved;
  }

  /** Leaves no plan in effect or pending. Their records stay. */
  retireAll(): void {
    this.advance('abandoned');
    this.supersedeActive();
    this.active = undefined;
  }

  private supersedeActive(): void {
    this.connection.exec(`UPDATE plans SET state = 'superseded' WHERE state = 'active'`);
  }
}
