import type { Committer } from './committer.js';
import type { Database, Statement } from './database.js';

export type Fact = 'surveyed' | 'unplanned' | 'broadcast' | 'pinned' | 'samplePeriod';

const REMOVED = 'removed/';

function factStatement(name: string, value: number): Statement {
  return {
    sql: 'INSERT INTO facts VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = excluded.value',
    values: [name, value],
  };
}

/** Single numbers about the site. One that was never set is 0. */
export class FactTable {
  private values = new Map<string, string | number>();

  constructor(
    private readonly database: Database,
    private readonly committer: Committer,
  ) {}

  async load(): Promise<void> {
    this.values = new Map(
      await this.database.select<[string, string | number]>('SELECT name, value FROM facts'),
    );
  }

  get site(): string | undefined {
    return this.values.get('site')?.toString();
  }

  get(name: Fact): number {
    return Number(this.values.get(name) ?? 0);
  }

  /** The addresses of the nodes that an operator has removed. */
  removed(): Set<number> {
    const names = [...this.values.keys()].filter((name) => name.startsWith(REMOVED));
    return new Set(names.map((name) => Number(name.slice(REMOVED.length))));
  }

  setRemoved(address: number, isRemoved: boolean): void {
    const name = `${REMOVED}${address}`;
    if (isRemoved === this.values.has(name)) return;
    if (isRemoved) this.values.set(name, 1);
    else this.values.delete(name);
    this.committer.keep(`fact/${name}`, [
      isRemoved
        ? factStatement(name, 1)
        : { sql: 'DELETE FROM facts WHERE name = $1', values: [name] },
    ]);
  }

  /** Holds at once, and reaches the disk before anything that is written later. */
  set(name: Fact, value: number): void {
    this.values.set(name, value);
    this.committer.keep(`fact/${name}`, [factStatement(name, value)]);
  }
}
