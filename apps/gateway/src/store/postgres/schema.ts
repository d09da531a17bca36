import { createHash } from 'node:crypto';
import { InputError } from '@motewise/core';
import pg from 'pg';
import { MIGRATIONS } from './migrations.js';

const CONNECT_TIMEOUT_MS = 10_000;

/** A site's place in the database. */
export interface SiteSchema {
  readonly name: string;
  /** With the kind of lock, the key of the site's advisory locks. */
  readonly lockKey: number;
  readonly config: pg.ClientConfig;
}

/** The kinds of advisory lock: "Mot0" and "Mot1" in ASCII. */
export const LOCKS = { migration: 0x4d6f7430, lead: 0x4d6f7431 } as const;

const types = new pg.TypeOverrides();
// No number in the store passes 2^53.
for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC])
  types.setTypeParser(type, Number);

/** `motewise_greenhouse`. A name that SQL would need to quote is replaced by its hash. */
export function siteSchema(url: string, site: string): SiteSchema {
  const hash = createHash('sha256').update(site).digest();
  const name = /^[a-z0-9][a-z0-9_]{0,49}$/.test(site)
    ? `motewise_${site}`
    : `motewise__${hash.toString('hex', 0, 16)}`;
  return {
    name,
    lockKey: hash.readInt32BE(),
    config: {
      connectionString: url,
      types,
      application_name: name,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
    },
  };
}

export async function transact<Result>(
  client: pg.ClientBase,
  work: () => Promise<Result>,
): Promise<Result> {
  await client.query('BEGIN');
  try {
    const result = await work();
    await client.query('COMMIT');
    return result;
  } catch (error) {
    await client.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
}

/** Throws for a later Motewise's schema. */
export async function readVersion(client: pg.ClientBase, { name }: SiteSchema): Promise<number> {
  const found = await client.query<{ table: string | null }>('SELECT to_regclass($1) AS table', [
    `${name}.schema_version`,
  ]);
  if (found.rows[0].table === null) return 0;
  const { rows } = await client.query<{ version: number }>(
    `SELECT version FROM ${name}.schema_version`,
  );
  const [{ version }] = rows;
  if (version <= MIGRATIONS.length) return version;
  throw new InputError(
    `${name} has schema version ${version}, and this Motewise knows up to ${MIGRATIONS.length}: upgrade it`,
    { item: 'database' },
  );
}

/** Gateways that start together take turns. */
export function migrate(client: pg.ClientBase, schema: SiteSchema): Promise<void> {
  return transact(client, async () => {
    await client.query('SELECT pg_advisory_xact_lock($1, $2)', [LOCKS.migration, schema.lockKey]);
    const version = await readVersion(client, schema);
    if (version === MIGRATIONS.length) return;
    if (version === 0) {
      await client.query(
        `CREATE SCHEMA IF NOT EXISTS ${schema.name}; CREATE TABLE ${schema.name}.schema_version AS SELECT 0 AS version`,
      );
    }
    for (const migration of MIGRATIONS.slice(version)) await client.query(migration);
    await client.query('UPDATE schema_version SET version = $1', [MIGRATIONS.length]);
  });
}
