import { InputError, quote } from '@motewise/core';
import { openDatabase, transact, type Connection } from './database.js';
import { LinkTable } from './link-table.js';
import { NodeTable } from './node-table.js';
import { PlanTable } from './plan-table.js';
import { ReadingTable } from './reading-table.js';
import { ResultTable } from './result-table.js';

interface Write {
  readonly work: () => unknown;
  readonly resolve: (result: never) => void;
  readonly reject: (error: Error) => void;
}

/** All that a gateway remembers of one site. */
export class Store {
  readonly nodes: NodeTable;
  readonly links: LinkTable;
  readonly plans: PlanTable;
  readonly readings: ReadingTable;
  readonly results: ResultTable;
  /** Why the last commit failed; cleared by the next that works. */
  fault: Error | undefined;
  private writes: Write[] = [];

  private constructor(
    private readonly connection: Connection,
    private readonly closeDatabase: () => void,
  ) {
    this.nodes = new NodeTable(connection);
    this.links = new LinkTable(connection);
    this.plans = new PlanTable(connection);
    this.readings = new ReadingTable(connection);
    this.results = new ResultTable(connection);
  }

  static open(folder: string, site: string): Store {
    return openDatabase(folder, (connection, close) => {
      const store = new Store(connection, close);
      const owner = store.fact('site');
      if (owner === undefined) store.setFact('site', site);
      else if (owner !== site) {
        throw new InputError(`holds the site ${quote(String(owner))}, not ${quote(site)}`, {
          file: folder,
        });
      }
      return store;
    });
  }

  fact(name: 'site' | 'surveyed' | 'unplanned' | 'broadcast'): string | number | undefined {
    const row = this.connection.prepare('SELECT value FROM facts WHERE name = ?').get([name]);
    return (row as { value: string | number } | undefined)?.value;
  }

  setFact(name: Parameters<Store['fact']>[0], value: string | number): void {
    this.connection.prepare('REPLACE INTO facts VALUES (?, ?)').run([name, value]);
  }

  /** Resolves after the commit. Writes from one turn of the event loop share it, and its fsync. */
  write<Result>(work: () => Result): Promise<Result> {
    if (this.writes.length === 0) setImmediate(() => this.commit());
    return new Promise((resolve, reject) => this.writes.push({ work, resolve, reject }));
  }

  commit(): void {
    const { writes } = this;
    if (writes.length === 0) return;
    this.writes = [];
    try {
      const results = transact(this.connection, () => writes.map(({ work }) => work()));
      this.fault = undefined;
      writes.forEach(({ resolve }, at) => resolve(results[at] as never));
    } catch (error) {
      this.fault = error as Error;
      for (const { reject } of writes) reject(this.fault);
    }
  }

  close(): void {
    this.commit();
    try {
      // Leaves everything in the one file, so that a copy of it is whole.
      this.connection.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } finally {
      this.closeDatabase();
    }
  }
}
