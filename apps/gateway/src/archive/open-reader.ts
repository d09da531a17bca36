import { statSync } from 'node:fs';
import { InputError, quote } from '@motewise/core';
import type { DatabaseReader } from '../store/database.js';
import { requireOurs, storeFile, withConnection } from '../store/sqlite/file.js';
import { MIGRATIONS } from '../store/sqlite/migrations.js';
import { SqliteReader } from '../store/sqlite/reader.js';
import { openSqlite } from '../store/sqlite/sqlite-database.js';
import type { StorePlace } from '../store/store.js';

async function openPostgresReader(url: string, site: string): Promise<DatabaseReader> {
  const { cannotOpen, openPostgres } = await import('../store/postgres/postgres-database.js');
  const { PostgresReader } = await import('../store/postgres/reader.js');
  const { siteSchema } = await import('../store/postgres/schema.js');
  const reader = new PostgresReader(siteSchema(url, site));
  try {
    const [[table]] = await reader.select(`SELECT to_regclass('schema_version')::text`);
    if (table === null) throw new InputError(`holds no site ${quote(site)}`, { item: 'database' });
  } catch (error) {
    throw cannotOpen(error);
  } finally {
    await reader.close();
  }
  return openPostgres(url, site);
}

/** Opens a store that exists, beside the gateway that may be using it. An earlier version is migrated first. */
export async function openReader({ site, data, database }: StorePlace): Promise<DatabaseReader> {
  if (database !== undefined) return openPostgresReader(database, site);
  const file = storeFile(data);
  if (!statSync(file, { throwIfNoEntry: false })?.size)
    throw new InputError('there is no store here', { file });
  const version = withConnection(file, (connection) => requireOurs(connection, file));
  return version === MIGRATIONS.length ? new SqliteReader(file) : openSqlite(data);
}
