import type { Plan } from '@motewise/planner';
import { jsonInSlices } from '../runtime/slices.js';
import type { Committer } from './committer.js';
import type { DatabaseReader, Statement } from './database.js';
import {
  PLAN_STATES,
  type PlanBasis,
  type PlanNotes,
  type PlanRecord,
  type PlanState,
  type StoredPlan,
} from './plan-record.js';

/** Plans that have ended are forgotten once this many later ones exist. */
const KEPT_PLANS = 100;

/** A plan's basis is stored inside its JSON, under this key. */
const BASIS_KEY = 'footing';

const SUPERSEDE: Statement = {
  sql: `UPDATE plans SET state = 'superseded' WHERE state = 'active'`,
};
const OUTDATED = 'the stored plans have changed meanwhile';

/**
 * Each change is on the disk before it resolves, and so before any node is told of it. It names the
 * version and state that it starts from, and fails if the store has moved on.
 */
export class PlanTable {
  /** The plan in effect, and the one on its way there. */
  active: StoredPlan | undefined;
  pending: StoredPlan | undefined;
  /** Newest first. */
  history: readonly PlanRecord[] = [];

  constructor(
    private readonly database: DatabaseReader,
    private readonly committer: Committer,
  ) {}

  async load(): Promise<void> {
    const rows = await this.database.select<[number, PlanState, number | null, number, string]>(
      'SELECT version, state, start_slot, created_ms, notes FROM plans ORDER BY version DESC',
    );
    const history = rows.map(([version, state, startSlot, createdMs, notes]) => ({
      version,
      state,
      startSlot,
      createdMs,
      notes: JSON.parse(notes) as PlanNotes,
    }));
    const [active, pending] = await Promise.all([
      this.withPlan(history.find(({ state }) => state === 'active')),
      this.withPlan(
        history.find(({ state }) => PLAN_STATES.indexOf(state) < PLAN_STATES.indexOf('active')),
      ),
    ]);
    Object.assign(this, { history, active, pending });
  }

  find(version: number): Promise<StoredPlan | undefined> {
    return this.withPlan(this.history.find((record) => record.version === version));
  }

  /** Gives the plan a version above every stored one, and above `versionsSeen`. */
  async propose(
    plan: Plan,
    versionsSeen: number,
    notes: PlanNotes = {},
    basis?: PlanBasis,
  ): Promise<StoredPlan> {
    const newest = this.history[0]?.version ?? 0;
    const version = Math.max(newest, versionsSeen) + 1;
    const record: PlanRecord = {
      version,
      state: 'proposed',
      startSlot: null,
      createdMs: Date.now(),
      notes,
    };
    const oldestKept = this.history[KEPT_PLANS - 2]?.version ?? 0;
    await this.committer.write([
      {
        sql: `INSERT INTO plans SELECT $1, 'proposed', NULL, $2, $3, $4 WHERE NOT EXISTS
          (SELECT 1 FROM plans WHERE version > $5 OR state IN ('proposed', 'staging', 'armed'))`,
        values: [
          version,
          record.createdMs,
          await jsonInSlices({ ...plan, [BASIS_KEY]: basis }),
          JSON.stringify(notes),
          newest,
        ],
        unlessChanged: OUTDATED,
      },
      { sql: `DELETE FROM plans WHERE version < $1 AND state <> 'active'`, values: [oldestKept] },
    ]);
    this.history = [
      record,
      ...this.history.filter((each) => each.version >= oldestKept || each.state === 'active'),
    ];
    return (this.pending = { ...record, plan, basis });
  }

  /** Moves the pending plan on. `notes` are added to those it has. */
  async advance(
    state: 'staging' | 'armed' | 'active' | 'abandoned',
    { startSlot, notes }: { startSlot?: number; notes?: PlanNotes } = {},
  ): Promise<void> {
    const { pending } = this;
    if (pending === undefined) return;
    const moved = {
      ...pending,
      state,
      startSlot: startSlot ?? pending.startSlot,
      notes: { ...pending.notes, ...notes },
    };
    await this.committer.write([
      ...(state === 'active' ? [SUPERSEDE] : []),
      update(pending, moved),
    ]);
    if (state === 'active') this.replaceActive(moved);
    this.record(moved);
    this.pending = state === 'active' || state === 'abandoned' ? undefined : moved;
  }

  /** Adds to the notes of the plan in effect. */
  async annotateActive(notes: PlanNotes): Promise<void> {
    const { active } = this;
    if (active === undefined) return;
    const noted = { ...active, notes: { ...active.notes, ...notes } };
    await this.committer.write([update(active, noted)]);
    this.record((this.active = noted));
  }

  /** Leaves no plan in effect or pending. Their records stay. */
  async retireAll(): Promise<void> {
    await this.advance('abandoned');
    await this.committer.write([SUPERSEDE]);
    this.replaceActive(undefined);
  }

  private replaceActive(next: StoredPlan | undefined): void {
    if (this.active) this.record({ ...this.active, state: 'superseded' });
    this.active = next;
  }

  private record({ version, state, startSlot, createdMs, notes }: PlanRecord): void {
    const changed = { version, state, startSlot, createdMs, notes };
    this.history = this.history.map((each) => (each.version === version ? changed : each));
  }

  private async withPlan(record: PlanRecord | undefined): Promise<StoredPlan | undefined> {
    if (record === undefined) return undefined;
    const held = [this.active, this.pending].find((each) => each?.version === record.version);
    if (held) return { ...record, plan: held.plan, basis: held.basis };
    const [row] = await this.database.select<[string]>(
      'SELECT plan FROM plans WHERE version = $1',
      [record.version],
    );
    if (!row) return undefined;
    const { [BASIS_KEY]: basis, ...plan } = JSON.parse(row[0]) as Plan & {
      [BASIS_KEY]?: PlanBasis;
    };
    return { ...record, plan, basis };
  }
}

function update(from: PlanRecord, { state, startSlot, notes }: PlanRecord): Statement {
  return {
    sql: 'UPDATE plans SET state = $1, start_slot = $2, notes = $3 WHERE version = $4 AND state = $5',
    values: [state, startSlot, JSON.stringify(notes), from.version, from.state],
    unlessChanged: OUTDATED,
  };
}
