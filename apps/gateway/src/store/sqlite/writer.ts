import Libsql from 'libsql';
import {
  countersOf,
  placeholders,
  SELECT_COUNTERS,
  valuesOf,
  type Batch,
  type Committed,
  type Value,
} from '../database.js';
import { formatMeasurements } from '../measurement-json.js';
import { Statements, transact, type Connection } from './connection.js';
import { Runs } from './runs.js';

/** Rows in one INSERT. A call into SQLite costs several times what a row does. */
const CHUNK_ROWS = [128, 16, 1];

/** FULL: a commit is on the disk when it returns, which is what an acknowledgement promises. */
const SET_UP = `PRAGMA synchronous = FULL; PRAGMA busy_timeout = 5000; PRAGMA cache_size = -32768;
  PRAGMA temp_store = MEMORY; PRAGMA wal_autocheckpoint = 4000; PRAGMA journal_size_limit = 33554432`;

function bulkInsert(
  statements: Statements,
  command: string,
  columns: number,
): (values: Value[]) => void {
  const chunks = CHUNK_ROWS.map((rows) => ({
    length: rows * columns,
    sql: `${command} VALUES ${placeholders(rows, columns)}`,
  }));
  return (values) => {
    let at = 0;
    for (const { length, sql } of chunks)
      for (; at + length <= values.length; at += length)
        statements.run(sql, values.slice(at, at + length));
  };
}

/** The one connection that writes to a store's file. Its calls block. */
export class Writer {
  private readonly connection: Connection;
  private readonly statements: Statements;
  private readonly runs: Runs;
  private readonly insertReadings: (values: Value[]) => void;

  constructor(file: string) {
    this.connection = new Libsql(file);
    this.connection.exec(SET_UP);
    this.statements = new Statements(this.connection);
    this.runs = new Runs(this.statements, bulkInsert(this.statements, 'REPLACE INTO runs', 4));
    this.insertReadings = bulkInsert(this.statements, 'INSERT INTO readings', 7);
  }

  commit(batch: Batch): Committed {
    try {
      return transact(this.connection, () => this.write(batch));
    } catch (error) {
      this.runs.forget();
      // On a full disk, moving the log into the file lets the next commits use its room again.
      this.checkpoint('PASSIVE');
      throw error;
    }
  }

  close(): void {
    // Leaves everything in the one file, so that a copy of it is whole.
    this.checkpoint('TRUNCATE');
    this.connection.close();
  }

  private checkpoint(mode: 'PASSIVE' | 'TRUNCATE'): void {
    try {
      this.connection.exec(`PRAGMA wal_checkpoint(${mode})`);
    } catch {
      // What could not be moved stays in the log, which is as durable.
    }
  }

  private write({ statements, readings, receivedMs }: Batch): Committed {
    for (const statement of statements) {
      const changed = this.statements.run(statement.sql, valuesOf(statement, String));
      if (changed === 0 && statement.unlessChanged) throw new Error(statement.unlessChanged);
    }

    const before = countersOf(this.statements.select<Value[]>(SELECT_COUNTERS)[0]);
    let { lastId } = before;
    const values: Value[] = [];
    for (const { origin, boot, sequence, slot, measurements } of readings) {
      if (this.runs.add(origin, boot, sequence))
        values.push(
          ++lastId,
          origin,
          boot,
          sequence,
          slot,
          receivedMs,
          formatMeasurements(measurements),
        );
    }
    const added = lastId - before.lastId;
    const stored = before.stored + added;
    if (added > 0) {
      this.insertReadings(values);
      this.runs.save();
      this.statements.run('UPDATE counters SET last_id = $1, stored = $2', [lastId, stored]);
    }
    return { ...before, lastId, stored, added };
  }
}
