import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@motewise/core';
import Database from 'libsql';
import { MIGRATIONS } from './migrations.js';

export type Connection = Database.Database;

/** "Mote" in ASCII: marks the file as ours. */
const APPLICATION_ID = 0x4d6f7465;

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

export function selectNumber(connection: Connection, sql: string): number {
  const [[value]] = connection.prepare(sql).raw().all() as [number][];
  return value;
}

/** A lock that the operating system frees if its owner dies, and that leaves readers alone. */
function lockFolder(folder: string): () => void {
  const lock = new Database(join(folder, 'gateway.lock'));
  try {
    lock.exec('PRAGMA busy_timeout = 0; PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
    throw new InputError('another gateway is using this folder', { file: folder });
  }
  return () => {
    lock.exec('COMMIT');
    lock.close();
  };
}

function migrate(connection: Connection, file: string): void {
  const version = selectNumber(connection, 'PRAGMA user_version');
  const isBlank = selectNumber(connection, 'SELECT count(*) FROM sqlite_schema') === 0;
  if (!isBlank && selectNumber(connection, 'PRAGMA application_id') !== APPLICATION_ID) {
    throw new InputError('is a database, but not a Motewise store', { file });
  }
  if (version > MIGRATIONS.length) {
    throw new InputError(
      `has schema version ${version}, and this Motewise knows up to ${MIGRATIONS.length}: upgrade it`,
      { file },
    );
  }
  // FULL: a commit is on the disk when it returns, which is what an acknowledgement promises.
  connection.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
  if (version === MIGRATIONS.length) return;
  transact(connection, () => {
    for (const migration of MIGRATIONS.slice(version)) connection.exec(migration);
    connection.exec(
      `PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${MIGRATIONS.length}`,
    );
  });
}

/** Opens or creates the store in `folder`, for this gateway alone, and hands it to `load`. */
export function openDatabase<Loaded>(
  folder: string,
  load: (connection: Connection, close: () => void) => Loaded,
): Loaded {
  const file = join(folder, 'motewise.db');
  let unlock: (() => void) | undefined;
  let connection: Connection | undefined;
  const close = (): void => {
    connection?.close();
    unlock?.();
  };
  try {
    mkdirSync(folder, { recursive: true });
    unlock = lockFolder(folder);
    connection = new Database(file);
    migrate(connection, file);
    return load(connection, close);
  } catch (error) {
    close();
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot open the store: ${(error as Error).message}`, { file });
  }
}
