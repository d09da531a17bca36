import type { Value } from '../database.js';
import type { Statements } from './connection.js';

/** Origins remembered before the memory starts afresh. The table answers for the rest. */
const MAX_REMEMBERED = 200_000;
const MAX_SEQUENCE = 2 ** 32;

interface Run {
  readonly origin: number;
  readonly boot: number;
  readonly first: number;
  last: number;
  /** Where the next run starts, and so where this one must stop. */
  readonly next: number;
  isChanged: boolean;
}

/**
 * Which readings were ever stored, as runs of consecutive sequence numbers: one row for a node that
 * loses none. It outlasts the readings themselves, so one that has expired is not taken again.
 */
export class Runs {
  private readonly latest = new Map<number, Run>();
  private changed: Run[] = [];

  constructor(
    private readonly statements: Statements,
    private readonly saveRows: (values: Value[]) => void,
  ) {}

  /** False if the reading was seen before. */
  add(origin: number, boot: number, sequence: number): boolean {
    let run = this.latest.get(origin);
    const isNear =
      run?.boot === boot &&
      run.first <= sequence &&
      sequence <= run.last + 1 &&
      sequence < run.next;
    if (!run || !isNear) run = this.find(origin, boot, sequence);
    if (sequence <= run.last) return false;
    run.last = sequence;
    if (!run.isChanged) this.changed.push(run);
    return (run.isChanged = true);
  }

  /** Call before the commit. */
  save(): void {
    const values: Value[] = [];
    for (const run of this.changed) {
      if (run.isChanged) values.push(run.origin, run.boot, run.first, run.last);
      run.isChanged = false;
    }
    this.changed = [];
    this.saveRows(values);
    if (this.latest.size > MAX_REMEMBERED) this.forget();
  }

  /** Call after a rollback. */
  forget(): void {
    this.latest.clear();
    this.changed = [];
  }

  /** The run that holds `sequence` or ends just before it, or else an empty one that starts there. */
  private find(origin: number, boot: number, sequence: number): Run {
    const former = this.latest.get(origin);
    if (former?.isChanged) {
      this.saveRows([origin, former.boot, former.first, former.last]);
      former.isChanged = false;
    }
    const [[first, last, next]] = this.statements.select<(number | null)[]>(
      `SELECT max(first), last, (SELECT min(first) FROM runs WHERE origin = $1 AND boot = $2 AND first > $3)
       FROM runs WHERE origin = $1 AND boot = $2 AND first <= $3`,
      [origin, boot, sequence],
    );
    const bounds =
      first !== null && last !== null && sequence <= last + 1
        ? { first, last }
        : { first: sequence, last: sequence - 1 };
    const run = { origin, boot, ...bounds, next: next ?? MAX_SEQUENCE, isChanged: false };
    this.latest.set(origin, run);
    return run;
  }
}
