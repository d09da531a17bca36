import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@motewise/core';
import Libsql from 'libsql';
import { lockFile, writeWhole } from '../../runtime/whole-file.js';
import { selectValue, transact, type Connection } from './connection.js';
import { MIGRATIONS } from './migrations.js';

/** "Mote" in ASCII: marks the file as ours. */
const APPLICATION_ID = 0x4d6f7465;

export const storeFile = (folder: string): string => join(folder, 'motewise.db');

/** Keeps other gateways out of the folder, and leaves readers alone. Returns what frees it. */
export function lockFolder(folder: string): () => void {
  const unlock = lockFile(join(folder, 'gateway.lock'));
  if (!unlock) throw new InputError('another gateway is using this folder', { file: folder });
  return unlock;
}

export function migrate(connection: Connection, target = MIGRATIONS.length): void {
  const version = Number(selectValue(connection, 'PRAGMA user_version'));
  if (version === target) return;
  transact(connection, () => {
    for (const migration of MIGRATIONS.slice(version, target)) connection.exec(migration);
    connection.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${target}`);
  });
}

/** Lends out a connection, and closes it afterward. */
export function withConnection<Result>(
  file: string,
  work: (connection: Connection) => Result,
): Result {
  const connection = new Libsql(file);
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}

/** Throws for another program's database and for a later Motewise's store. Returns the schema version. */
export function requireOurs(connection: Connection, file: string): number {
  if (selectValue(connection, 'PRAGMA application_id') !== APPLICATION_ID)
    throw new InputError('is a database, but not a Motewise store', { file });
  const version = Number(selectValue(connection, 'PRAGMA user_version'));
  if (version <= MIGRATIONS.length) return version;
  throw new InputError(
    `has schema version ${version}, and this Motewise knows up to ${MIGRATIONS.length}: upgrade it`,
    { file },
  );
}

export const isDamage = (error: unknown): boolean =>
  /^SQLITE_(CORRUPT|NOTADB)/.test((error as { code?: string }).code ?? '') ||
  /malformed|not a database/.test((error as Error).message);

/** What is wrong with the file, or undefined. It reads every page. */
export function findDamage(file: string): string | undefined {
  // SQLite would take either of these for a new database.
  if (!existsSync(file)) return 'the file is missing';
  if (statSync(file).size === 0) return 'the file is empty';
  try {
    return withConnection(file, (connection) => {
      requireOurs(connection, file);
      const verdict = String(selectValue(connection, 'PRAGMA quick_check(1)'));
      return verdict === 'ok' ? undefined : verdict.split('\n').at(-1);
    });
  } catch (error) {
    if (isDamage(error)) return (error as Error).message;
    throw error;
  }
}

/** Leaves the folder's store whole and of the newest version, or throws. Call it under the folder's lock. */
export function prepareStore(folder: string): string {
  const file = storeFile(folder);
  const hasLog = (statSync(`${file}-wal`, { throwIfNoEntry: false })?.size ?? 0) > 0;
  if (!existsSync(file) && !hasLog)
    writeWhole(file, (draft) => withConnection(draft, (blank) => migrate(blank)));
  const damage = findDamage(file);
  if (damage !== undefined) {
    throw new InputError(
      `is damaged (${damage}), and was left as it is. Put a backup in its place with ` +
        '`motewise restore BACKUP --data FOLDER`, or keep what can be read with `motewise restore --salvage --data FOLDER`',
      { file },
    );
  }
  withConnection(file, (connection) => {
    connection.exec('PRAGMA journal_mode = WAL');
    migrate(connection);
  });
  return file;
}
