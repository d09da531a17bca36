import Libsql from 'libsql';
import {
  READING_COLUMNS,
  type DatabaseReader,
  type Dialect,
  type ReadingRange,
  type ReadingRow,
  type Value,
} from '../database.js';
import { Statements, type Connection } from './connection.js';
import { BLOCK_READINGS } from './migrations.js';

const DIALECT: Dialect = {
  measurements: `(SELECT readings.id, origin, received_ms, coalesce(pair.value ->> 0, 0) AS quantity,
    coalesce(pair.value ->> 1, 0) AS value FROM readings LEFT JOIN json_each(measurements) AS pair)`,
  rollupsOf: `(WITH RECURSIVE wanted(number) AS (SELECT $3 UNION ALL SELECT number + 1 FROM wanted WHERE number < $4)
    SELECT rollups.* FROM wanted CROSS JOIN rollups ON minutes = $1 AND bucket = number AND origin = $2)`,
};

/* eslint-disable @typescript-eslint/require-await -- SQLite answers at once, but its faults must reject as PostgreSQL's do. */

/** Reads a store's file, beside its writer if it has one. */
export class SqliteReader implements DatabaseReader {
  readonly dialect = DIALECT;
  private readonly connection: Connection;
  private readonly statements: Statements;

  constructor(file: string) {
    this.connection = new Libsql(file);
    this.connection.exec('PRAGMA query_only = ON; PRAGMA busy_timeout = 5000');
    this.statements = new Statements(this.connection);
  }

  async select<Row extends Value[]>(sql: string, values?: readonly Value[]): Promise<Row[]> {
    return this.statements.select<Row>(sql, values);
  }

  /** The index is in blocks of ids, so it looks in each block in turn. */
  async readingsOf(
    origin: number,
    { after, through, newestFirst, limit }: ReadingRange,
  ): Promise<ReadingRow[]> {
    const [[oldest]] = this.statements.select<[number | null]>('SELECT min(id) FROM readings');
    const [first, last] = [Math.max(after, oldest ?? through), through].map((id) =>
      Math.floor(id / BLOCK_READINGS),
    );
    const sql = `SELECT ${READING_COLUMNS} FROM readings INDEXED BY readings_by_origin
      WHERE id / ${BLOCK_READINGS} = $1 AND origin = $2 AND id > $3 AND id <= $4
      ORDER BY id ${newestFirst ? 'DESC' : 'ASC'} LIMIT $5`;
    const rows: ReadingRow[] = [];
    for (let step = 0; step <= last - first && rows.length < limit; step++) {
      const block = newestFirst ? last - step : first + step;
      rows.push(
        ...this.statements.select<ReadingRow>(sql, [
          block,
          origin,
          after,
          through,
          limit - rows.length,
        ]),
      );
    }
    return rows;
  }

  async close(): Promise<void> {
    this.connection.close();
  }
}
