import { InputError, quote } from '@motewise/core';
import { Committer } from './committer.js';
import type { Counters, Database } from './database.js';
import { EventTable } from './event-table.js';
import { FactTable } from './fact-table.js';
import { LinkTable } from './link-table.js';
import { NodeTable } from './node-table.js';
import { PlanTable } from './plan-table.js';
import { selectCounters } from './reading-table.js';
import { ResultTable } from './result-table.js';
import { openSqlite } from './sqlite/sqlite-database.js';

export interface StorePlace {
  readonly site: string;
  /** The folder of a SQLite store. */
  readonly data: string;
  /** A PostgreSQL URL, in place of that. */
  readonly database?: string;
}

/** All that a gateway remembers of one site. What is small is held in memory too, and read from there. */
export class Store {
  readonly committer: Committer;
  readonly facts: FactTable;
  readonly nodes: NodeTable;
  readonly links: LinkTable;
  readonly plans: PlanTable;
  readonly results: ResultTable;
  readonly events: EventTable;
  /** As of the last commit or load. */
  counters: Counters = { lastId: 0, stored: 0, rolledId: 0 };
  /** Readings that came again, since this process started. */
  duplicates = 0;

  private constructor(readonly database: Database) {
    const committer = (this.committer = new Committer(
      database,
      ({ added, ...counters }, offered) => {
        this.counters = counters;
        this.duplicates += offered - added;
      },
    ));
    this.facts = new FactTable(database, committer);
    this.nodes = new NodeTable(database, committer);
    this.links = new LinkTable(database, committer);
    this.plans = new PlanTable(database, committer);
    this.results = new ResultTable(database, committer);
    this.events = new EventTable(database, committer);
  }

  static async open({ site, data, database: url }: StorePlace): Promise<Store> {
    const database =
      url === undefined
        ? openSqlite(data)
        : await (await import('./postgres/postgres-database.js')).openPostgres(url, site);
    const store = new Store(database);
    try {
      await store.load();
      const owner = store.facts.site;
      if (owner !== undefined && owner !== site)
        throw new InputError(`holds the site ${quote(owner)}, not ${quote(site)}`, { file: data });
      if (owner === undefined) {
        const claim = {
          sql: `INSERT INTO facts VALUES ('site', $1) ON CONFLICT DO NOTHING`,
          values: [site],
        };
        store.committer.keep('site', [claim], { asLeader: false });
        await store.committer.flush();
      }
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** Reads what another gateway may have written. The links are many, so they can be left out. */
  async load({ links = true } = {}): Promise<void> {
    const tables = [
      this.facts,
      this.plans,
      this.results,
      this.events,
      ...(links ? [this.links] : []),
    ];
    await Promise.all([this.loadCounters(), ...tables.map((table) => table.load())]);
  }

  loadCounters(): Promise<void> {
    return this.committer.inTurn(async () => {
      this.counters = await selectCounters(this.database);
    });
  }

  async close(): Promise<void> {
    await this.committer.close();
    await this.database.close();
  }
}
