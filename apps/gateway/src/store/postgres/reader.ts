import pg from 'pg';
import {
  READING_COLUMNS,
  type DatabaseReader,
  type Dialect,
  type ReadingRange,
  type ReadingRow,
  type Value,
} from '../database.js';
import type { SiteSchema } from './schema.js';

const READ_CONNECTIONS = 4;
const QUERY_TIMEOUT_MS = 30_000;

const DIALECT: Dialect = {
  measurements: `(SELECT id, origin, received_ms, coalesce((pair ->> 0)::integer, 0) AS quantity,
    coalesce((pair ->> 1)::float8, 0) AS value FROM readings LEFT JOIN jsonb_array_elements(measurements::jsonb) AS pair ON true)`,
  rollupsOf:
    '(SELECT * FROM rollups WHERE minutes = $1 AND origin = $2 AND bucket BETWEEN $3 AND $4)',
};

/** Reads one site's schema. */
export class PostgresReader implements DatabaseReader {
  readonly dialect = DIALECT;
  private readonly pool: pg.Pool;

  constructor(protected readonly schema: SiteSchema) {
    this.pool = new pg.Pool({
      ...schema.config,
      max: READ_CONNECTIONS,
      query_timeout: QUERY_TIMEOUT_MS,
      options: `-c search_path=${schema.name} -c jit=off`,
    });
    // An idle connection that breaks is replaced by the next query.
    this.pool.on('error', () => undefined);
  }

  async select<Row extends Value[]>(sql: string, values: readonly Value[] = []): Promise<Row[]> {
    return (await this.pool.query<Row>({ text: sql, values: [...values], rowMode: 'array' })).rows;
  }

  readingsOf(
    origin: number,
    { after, through, newestFirst, limit }: ReadingRange,
  ): Promise<ReadingRow[]> {
    const order = newestFirst ? 'DESC' : 'ASC';
    // Comparing whole rows keeps the planner from walking all readings by id to find a quiet node's.
    return this.select(
      `SELECT ${READING_COLUMNS} FROM readings WHERE (origin, id) > ($1, $2) AND (origin, id) <= ($1, $3)
       ORDER BY origin ${order}, id ${order} LIMIT $4`,
      [origin, after, through, limit],
    );
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}
