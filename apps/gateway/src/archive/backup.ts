import { copyFileSync, existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@motewise/core';
import { resolveSettings, type GatewaySettings } from '../settings/settings.js';
import { selectValue } from '../store/sqlite/connection.js';
import {
  findDamage,
  lockFolder,
  migrate,
  requireOurs,
  storeFile,
  withConnection,
} from '../store/sqlite/file.js';
import { writeWhole } from '../runtime/whole-file.js';
import { salvageInto } from './salvage.js';

export interface Restored {
  readonly readings: number;
  /** The folder that now holds the store that was there before. */
  readonly setAside?: string;
  /** What could not be read from a damaged store. */
  readonly losses: readonly string[];
}

function folderOf(settings: GatewaySettings): string {
  const { data, database } = resolveSettings(settings);
  if (database === undefined) return data;
  throw new InputError(
    'a PostgreSQL store is backed up with pg_dump, and restored with pg_restore',
    { item: 'database' },
  );
}

function naming<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError((error as Error).message, { file });
  }
}

const countReadings = (file: string): number =>
  withConnection(file, (connection) =>
    Number(selectValue(connection, 'SELECT count(*) FROM readings')),
  );

/** Copies the store as of one moment into a new file, even while a gateway runs. Returns its readings. */
export function backUpStore(settings: GatewaySettings, file: string): number {
  const source = storeFile(folderOf(settings));
  if (!statSync(source, { throwIfNoEntry: false })?.size)
    throw new InputError('there is no store here', { file: source });
  if (existsSync(file)) throw new InputError('exists already; choose a new name', { file });
  naming(source, () => withConnection(source, (connection) => requireOurs(connection, source)));
  return naming(file, () => {
    writeWhole(file, (draft) =>
      withConnection(source, (connection) => connection.prepare('VACUUM INTO ?').run([draft])),
    );
    return countReadings(file);
  });
}

function setAside(folder: string): string | undefined {
  const names = ['-wal', '-shm', '']
    .map((end) => `motewise.db${end}`)
    .filter((name) => existsSync(join(folder, name)));
  if (names.length === 0) return undefined;
  const aside = join(folder, `replaced-${new Date().toISOString().replaceAll(':', '-')}`);
  mkdirSync(aside);
  // The main file is copied, not moved: a crash here must not leave a folder that looks new.
  for (const name of names) copyFileSync(join(folder, name), join(aside, name));
  for (const name of names) if (name !== 'motewise.db') rmSync(join(folder, name));
  return aside;
}

/** `fill` writes the new store and returns its losses. The former store is touched only once that has worked. */
function replaceStore(folder: string, fill: (draft: string) => string[]): Restored {
  const file = storeFile(folder);
  return naming(file, () => {
    mkdirSync(folder, { recursive: true });
    const unlock = lockFolder(folder);
    try {
      let restored: Restored = { readings: 0, losses: [] };
      writeWhole(file, (draft) => {
        const losses = fill(draft);
        withConnection(draft, (connection) => {
          connection.exec('PRAGMA journal_mode = DELETE');
          migrate(connection);
          // The nodes may follow a later plan than this store knows.
          connection.exec(`REPLACE INTO facts VALUES ('surveyed', 0);
            UPDATE plans SET state = 'abandoned' WHERE state IN ('proposed', 'staging', 'armed');
            UPDATE plans SET state = 'superseded' WHERE state = 'active'`);
        });
        restored = { readings: countReadings(draft), losses, setAside: setAside(folder) };
      });
      return restored;
    } finally {
      unlock();
    }
  });
}

/** Puts a backup in the store's place. The gateway must be stopped, and surveys again when it starts. */
export function restoreStore(settings: GatewaySettings, backup: string): Restored {
  const folder = folderOf(settings);
  const damage = naming(backup, () => findDamage(backup));
  if (damage !== undefined) throw new InputError(`is no whole backup: ${damage}`, { file: backup });
  return replaceStore(folder, (draft) => {
    withConnection(backup, (connection) => connection.prepare('VACUUM INTO ?').run([draft]));
    return [];
  });
}

/** Replaces a damaged store with all that can still be read of it. */
export function salvageStore(settings: GatewaySettings): Restored {
  const folder = folderOf(settings);
  return replaceStore(folder, (draft) => salvageInto(draft, storeFile(folder)));
}
