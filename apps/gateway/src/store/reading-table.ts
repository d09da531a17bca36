import type { Reading } from '@motewise/protocol';
import {
  countersOf,
  READING_COLUMNS,
  SELECT_COUNTERS,
  type Counters,
  type DatabaseReader,
  type ReadingRow,
} from './database.js';
import { parseMeasurements } from './measurement-json.js';

export interface StoredReading extends Reading {
  /** Rises in the order of storing. */
  readonly id: number;
  readonly receivedMs: number;
}

export interface ReadingSelection {
  readonly origin?: number;
  /** With it, the oldest readings past this id; without it, the newest. */
  readonly after?: number;
  /** No later id than this. */
  readonly through?: number;
  readonly limit: number;
}

export async function selectCounters(database: DatabaseReader): Promise<Counters> {
  return countersOf((await database.select(SELECT_COUNTERS))[0]);
}

/** Oldest first. */
export async function selectReadings(
  database: DatabaseReader,
  selection: ReadingSelection,
): Promise<StoredReading[]> {
  const { origin, after = 0, limit } = selection;
  const through = selection.through ?? (await selectCounters(database)).lastId;
  const newestFirst = selection.after === undefined;
  const rows =
    origin === undefined
      ? await database.select<ReadingRow>(
          `SELECT ${READING_COLUMNS} FROM readings WHERE id > $1 AND id <= $2 ORDER BY id ${newestFirst ? 'DESC' : 'ASC'} LIMIT $3`,
          [after, through, limit],
        )
      : await database.readingsOf(origin, { after, through, newestFirst, limit });
  if (newestFirst) rows.reverse();
  return rows.map(([id, from, boot, sequence, slot, receivedMs, measurements]) => ({
    id,
    origin: from,
    boot,
    sequence,
    slot,
    receivedMs,
    measurements: parseMeasurements(measurements),
  }));
}

/** The ids after the first, and through the second. */
type IdRange = readonly [after: number, through: number];

/** The latest slot in which one of these readings was taken; 0 if there are none. */
export async function selectLatestSlot(database: DatabaseReader, ids: IdRange): Promise<number> {
  const [[slot]] = await database.select<[number | null]>(
    'SELECT max(slot) FROM readings WHERE id > $1 AND id <= $2',
    [...ids],
  );
  return Number(slot ?? 0);
}

/** Counts those of these readings that were taken in `fromSlot` or later. */
export async function countByOrigin(
  database: DatabaseReader,
  ids: IdRange,
  fromSlot: number,
): Promise<Map<number, number>> {
  const rows = await database.select<[number, number]>(
    'SELECT origin, count(*) FROM readings WHERE id > $1 AND id <= $2 AND slot >= $3 GROUP BY origin',
    [...ids, fromSlot],
  );
  return new Map(rows.map(([origin, count]) => [Number(origin), Number(count)]));
}
