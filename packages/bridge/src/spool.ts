import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@motewise/core';
import type { Reading, ReadingId } from '@motewise/protocol';
import Database from 'libsql';

const FORMAT_VERSION = 1;

const SCHEMA = `
  BEGIN;
  CREATE TABLE readings (
    -- Never used twice, so that a place in the spool can be remembered.
    place INTEGER PRIMARY KEY AUTOINCREMENT,
    node TEXT NOT NULL,
    address INTEGER NOT NULL,
    origin INTEGER NOT NULL,
    boot INTEGER NOT NULL,
    sequence INTEGER NOT NULL,
    reading TEXT NOT NULL,
    UNIQUE (origin, boot, sequence, node)
  ) STRICT;
  PRAGMA user_version = ${FORMAT_VERSION};
  COMMIT;`;

/** The node that hands readings to the gateway: a sink. */
export interface Publisher {
  readonly id: string;
  readonly address: number;
}

/** Readings that a board has handed over and the gateway has yet to acknowledge, on disk. */
export class Spool {
  size: number;
  private readonly insert;
  private readonly select;
  private readonly delete;

  private constructor(private readonly database: Database.Database) {
    // The lock is held from the first write on, and the operating system frees it if we die.
    database.exec(
      'PRAGMA busy_timeout = 0; PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL',
    );
    const [[version]] = this.rows<[number]>('PRAGMA user_version');
    if (version > FORMAT_VERSION)
      throw new Error(`it has format ${version}, from a later Motewise`);
    if (version === 0) database.exec(SCHEMA);
    [[this.size]] = this.rows<[number]>('SELECT count(*) FROM readings');
    this.insert = database.prepare(
      'INSERT OR IGNORE INTO readings VALUES (NULL, ?, ?, ?, ?, ?, ?)',
    );
    this.select = database
      .prepare(
        'SELECT place, reading FROM readings WHERE place > ? AND node = ? ORDER BY place LIMIT ?',
      )
      .raw();
    this.delete = database.prepare(
      'DELETE FROM readings WHERE origin = ? AND boot = ? AND sequence = ? AND node = ?',
    );
  }

  /** Each site has a file of its own, so that no reading goes to another site's gateway. */
  static open(folder: string, site: string): Spool {
    const file = join(folder, `${encodeURIComponent(site)}.spool`);
    let database: Database.Database | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      return new Spool((database = new Database(file)));
    } catch (error) {
      database?.close();
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'SQLITE_BUSY' ? 'another bridge is using it' : message;
      throw new InputError(`cannot open the spool: ${cause}`, { file });
    }
  }

  publishers(): Publisher[] {
    const rows = this.rows<[string, number]>(
      'SELECT node, max(address) FROM readings GROUP BY node',
    );
    return rows.map(([id, address]) => ({ id, address }));
  }

  /** They are on the disk when this returns. */
  add({ id, address }: Publisher, readings: readonly Reading[]): void {
    this.size += this.change('FULL', readings, (reading) => {
      const { origin, boot, sequence } = reading;
      return this.insert.run([id, address, origin, boot, sequence, JSON.stringify(reading)]);
    });
  }

  /** The oldest readings of a publisher that lie past `place`, each with its own place. */
  after({ id }: Publisher, place: number, limit: number): [number, Reading][] {
    const rows = this.select.all([place, id, limit]) as [number, string][];
    return rows.map(([at, text]) => [at, JSON.parse(text) as Reading]);
  }

  /** A power cut may bring them back, which costs only a repeat. */
  remove({ id }: Publisher, readings: readonly ReadingId[]): void {
    this.size -= this.change('NORMAL', readings, ({ origin, boot, sequence }) =>
      this.delete.run([origin, boot, sequence, id]),
    );
  }

  close(): void {
    // libsql keeps the file open until its statements are collected, so the lock is given up first.
    this.database.exec('PRAGMA journal_mode = DELETE; PRAGMA locking_mode = NORMAL');
    this.rows('SELECT count(*) FROM sqlite_schema');
    this.database.close();
  }

  private rows<Row>(sql: string): Row[] {
    return this.database.prepare(sql).raw().all() as Row[];
  }

  private change<Item>(
    synchronous: 'FULL' | 'NORMAL',
    items: readonly Item[],
    write: (item: Item) => { changes: number },
  ): number {
    this.database.exec(`PRAGMA synchronous = ${synchronous}`);
    const writeAll = (): number => items.reduce((sum, item) => sum + write(item).changes, 0);
    return this.database.transaction(writeAll)();
  }
}
