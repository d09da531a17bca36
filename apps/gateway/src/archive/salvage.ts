import { statSync } from 'node:fs';
import { InputError } from '@motewise/core';
import { selectValue, type Connection } from '../store/sqlite/connection.js';
import { isDamage, migrate, requireOurs, withConnection } from '../store/sqlite/file.js';
import { RUNS_FROM_READINGS } from '../store/sqlite/migrations.js';

/** A range of ids is given up once it is this short, which is a fraction of a page. */
const SHORTEST_RANGE = 16;
/** No reading takes less room, so the file's size bounds how many it held. */
const READING_BYTES = 16;

/** Lets SQLite open a file that is shorter than its header says. */
const TOLERATE = 'PRAGMA writable_schema = ON';

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isDamage(error) || (error as { code?: string }).code?.startsWith('SQLITE_CONSTRAINT'))
      return undefined;
    throw error;
  }
}

const copy = (connection: Connection, table: string, where = ''): boolean =>
  attempt(
    () =>
      connection.exec(
        `INSERT OR IGNORE INTO main.${table} SELECT * FROM damaged.${table} WHERE ${where || 'true'}`,
      ) ?? true,
  ) !== undefined;

/** Returns whether all of the range could be read. */
function copyReadings(connection: Connection, first: number, last: number): boolean {
  if (copy(connection, 'readings', `id BETWEEN ${first} AND ${last}`)) return true;
  const middle = Math.floor((first + last) / 2);
  if (last - first >= SHORTEST_RANGE) {
    copyReadings(connection, first, middle);
    copyReadings(connection, middle + 1, last);
  }
  return false;
}

function copyTables(connection: Connection, bytes: number): string[] {
  const names = connection
    .prepare(`SELECT name FROM main.sqlite_schema WHERE type = 'table'`)
    .raw()
    .all() as [string][];
  const number = (sql: string): number | undefined =>
    attempt(() => Number(selectValue(connection, sql)));
  const hasCounters = names.some(([name]) => name === 'counters');
  const counted = hasCounters ? number('SELECT last_id FROM damaged.counters') : undefined;
  const first = number('SELECT min(id) FROM damaged.readings') ?? 0;
  const last =
    counted ??
    number('SELECT max(id) FROM damaged.readings') ??
    first + Math.ceil(bytes / READING_BYTES);
  if (hasCounters) connection.exec('DELETE FROM main.counters');
  const isWhole = (name: string): boolean =>
    name === 'readings' ? copyReadings(connection, first, last) : copy(connection, name);
  return names.flat().filter((name) => !isWhole(name));
}

/** Works out again what follows from the readings. */
function mend(connection: Connection, lost: readonly string[]): void {
  if (lost.includes('counters'))
    connection.exec('INSERT INTO counters SELECT coalesce(max(id), 0), 0, 0 FROM readings');
  if (lost.includes('runs')) connection.exec(`DELETE FROM runs; ${RUNS_FROM_READINGS}`);
  if (lost.includes('rollups') || lost.includes('counters'))
    connection.exec('DELETE FROM rollups; UPDATE counters SET rolled_id = 0');
  connection.exec(`DELETE FROM readings WHERE NOT json_valid(measurements); DELETE FROM plans WHERE NOT json_valid(plan);
    UPDATE counters SET stored = (SELECT count(*) FROM readings)`);
}

/** Fills `draft` with what can be read of `damaged`. Returns the tables that are not whole. */
export function salvageInto(draft: string, damaged: string): string[] {
  const bytes = statSync(damaged, { throwIfNoEntry: false })?.size ?? 0;
  const readVersion = (connection: Connection): number => (
    connection.exec(TOLERATE),
    requireOurs(connection, damaged)
  );
  const version = bytes > 0 ? attempt(() => withConnection(damaged, readVersion)) : undefined;
  if (version === undefined)
    throw new InputError(
      'nothing can be read of it. Restore a backup, or move the folder away to start afresh',
      { file: damaged },
    );
  return withConnection(draft, (connection) => {
    migrate(connection, version);
    connection.exec(
      `PRAGMA main.synchronous = OFF; PRAGMA main.journal_mode = MEMORY; ${TOLERATE}`,
    );
    connection.prepare('ATTACH ? AS damaged').run([damaged]);
    const lost = copyTables(connection, bytes);
    connection.exec('DETACH damaged; PRAGMA writable_schema = OFF');
    migrate(connection);
    mend(connection, lost);
    return lost.filter((name) => name !== 'runs' && name !== 'counters');
  });
}
