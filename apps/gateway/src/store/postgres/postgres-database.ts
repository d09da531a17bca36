import { InputError } from '@motewise/core';
import pg from 'pg';
import {
  countersOf,
  SELECT_COUNTERS,
  valuesOf,
  type Batch,
  type Committed,
  type Database,
  type Value,
} from '../database.js';
import { formatMeasurements } from '../measurement-json.js';
import { PostgresReader } from './reader.js';
import { LOCKS, migrate, siteSchema, transact } from './schema.js';

/** The server ends a writer's session, and so frees its locks, after this much silence. */
const SILENCE_MS = 15_000;
const QUERY_TIMEOUT_MS = 60_000;

const INSERT_READINGS = `INSERT INTO readings
  SELECT $1 + place, origin, boot, sequence, slot, $2, measurements
  FROM unnest($3::bigint[], $4::bigint[], $5::bigint[], $6::bigint[], $7::text[])
    WITH ORDINALITY AS batch (origin, boot, sequence, slot, measurements, place)
  ON CONFLICT (origin, boot, sequence) DO NOTHING`;

async function write(
  client: pg.Client,
  { statements, readings, receivedMs }: Batch,
): Promise<Committed> {
  const readCounters = async (lock: string): Promise<ReturnType<typeof countersOf>> =>
    countersOf(
      (await client.query<Value[]>({ text: SELECT_COUNTERS + lock, rowMode: 'array' })).rows[0],
    );
  // A site's writers take turns, so ids appear in order and a reader that pages by id misses none.
  const before = await readCounters(' FOR UPDATE');
  for (const statement of statements) {
    const { rowCount } = await client.query(
      statement.sql,
      valuesOf(statement, (bytes) => bytes),
    );
    if (rowCount === 0 && statement.unlessChanged) throw new Error(statement.unlessChanged);
  }
  let added = 0;
  if (readings.length > 0) {
    const columns = (['origin', 'boot', 'sequence', 'slot'] as const).map(
      (field) => `{${readings.map((reading) => reading[field]).join()}}`,
    );
    const measurements = `{${readings.map((reading) => `"${formatMeasurements(reading.measurements)}"`).join()}}`;
    const inserted = await client.query(INSERT_READINGS, [
      before.lastId,
      receivedMs,
      ...columns,
      measurements,
    ]);
    added = inserted.rowCount ?? 0;
    await client.query('UPDATE counters SET last_id = last_id + $1, stored = stored + $2', [
      readings.length,
      added,
    ]);
  }
  return { ...(await readCounters('')), added };
}

/**
 * A site that several gateways share. One connection both holds the advisory lock and writes, so a
 * gateway that has lost the lead cannot write as the leader. Calls that write must not overlap.
 */
class PostgresDatabase extends PostgresReader implements Database {
  readonly isShared = true;
  leads = false;
  private writer: pg.Client | undefined;

  /** Also shows the server that this gateway lives. Call it well within every `SILENCE_MS`. */
  async tryToLead(): Promise<void> {
    const hadLead = this.leads;
    await this.use(async (client) => {
      if (hadLead) return void (await client.query('SELECT 1'));
      const { rows } = await client.query<{ won: boolean }>(
        'SELECT pg_try_advisory_lock($1, $2) AS won',
        [LOCKS.lead, this.schema.lockKey],
      );
      this.leads = rows[0].won;
    });
  }

  commit(batch: Batch): Promise<Committed> {
    return this.use((client) => {
      if (batch.asLeader && !this.leads) throw new Error('another gateway has taken the lead');
      return transact(client, () => write(client, batch));
    });
  }

  migrate(): Promise<void> {
    return this.use((client) => migrate(client, this.schema));
  }

  override async close(): Promise<void> {
    this.leads = false;
    await Promise.all([super.close(), this.writer?.end()]);
  }

  private async use<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result> {
    const client = (this.writer ??= await this.connect());
    try {
      return await work(client);
    } catch (error) {
      if (/timeout/i.test((error as Error).message)) this.drop(client);
      throw error;
    }
  }

  private async connect(): Promise<pg.Client> {
    const client = new pg.Client({ ...this.schema.config, query_timeout: QUERY_TIMEOUT_MS });
    client.on('error', () => this.drop(client)).on('end', () => this.drop(client));
    try {
      await client.connect();
      await client.query(`SET search_path = ${this.schema.name}; SET jit = off;
        SET idle_session_timeout = ${SILENCE_MS}; SET idle_in_transaction_session_timeout = ${SILENCE_MS};
        SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`);
      return client;
    } catch (error) {
      this.drop(client);
      throw error;
    }
  }

  private drop(client: pg.Client): void {
    client.end().catch(() => undefined);
    if (this.writer !== client) return;
    this.writer = undefined;
    this.leads = false;
  }
}

/** The URL is not repeated, since it may hold a password. */
export function cannotOpen(error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { message, code } = error as NodeJS.ErrnoException;
  return new InputError(`cannot open the store: ${message || code}`, { item: 'database' });
}

/** Opens or creates the site's schema. */
export async function openPostgres(url: string, site: string): Promise<Database> {
  const database = new PostgresDatabase(siteSchema(url, site));
  try {
    await database.migrate();
    return database;
  } catch (error) {
    await database.close();
    throw cannotOpen(error);
  }
}
