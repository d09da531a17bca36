import type { Committer } from './committer.js';
import type { Database, Statement } from './database.js';

export type Fact = 'surveyed' | 'unplanned' | 'broadcast' | 'pinned';

function factStatement(name: Fact, value: number): Statement {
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

  /** Holds at once, and reaches the disk before anything that is written later. */
  set(name: Fact, value: number): void {
    this.values.set(name, value);
    this.committer.keep(`fact/${name}`, [factStatement(name, value)]);
  }
}
