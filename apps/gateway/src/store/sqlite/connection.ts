import type Libsql from 'libsql';
import type { Value } from '../database.js';

export type Connection = Libsql.Database;

export function transact<Result>(connection: Connection, work: () => Result): Result {
  connection.exec('BEGIN IMMEDIATE');
  try {
    const result = work();
    connection.exec('COMMIT');
    return result;
  } catch (error) {
    // After some faults, a full disk among them, SQLite has rolled back by itself.
    if (connection.inTransaction) connection.exec('ROLLBACK');
    throw error;
  }
}

export function selectValue(connection: Connection, sql: string): Value {
  const [[value]] = connection.prepare(sql).raw().all() as Value[][];
  return value;
}

/** Prepares each text once. The texts come from the code, so there are only so many. */
export class Statements {
  private readonly prepared = new Map<string, Libsql.Statement<unknown[]>>();

  constructor(private readonly connection: Connection) {}

  /** Returns the number of rows changed. */
  run(sql: string, values: readonly Value[] = []): number {
    return this.use(sql, (statement) => statement.run(values).changes);
  }

  select<Row>(sql: string, values: readonly Value[] = []): Row[] {
    return this.use(sql, (statement) => statement.raw().all(values) as Row[]);
  }

  private use<Result>(
    sql: string,
    work: (statement: Libsql.Statement<unknown[]>) => Result,
  ): Result {
    const statement = this.prepared.get(sql) ?? this.connection.prepare(sql.replaceAll('$', '?'));
    this.prepared.set(sql, statement);
    return work(statement);
  }
}
