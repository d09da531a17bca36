import type { Dialect, Statement } from './database.js';

/** The lengths of the roll-ups' buckets. The shortest expire with the readings; the others stay. */
export const ROLLUP_MINUTES = [1, 60, 1440] as const;
export const MINUTE_MS = 60_000;

const OUTDATED = 'the roll-ups have moved on meanwhile';

/** Adds the readings with `after < id <= through` to the roll-ups, which must stand at `after`. */
export function rollUp({ measurements }: Dialect, after: number, through: number): Statement[] {
  const lengths = ROLLUP_MINUTES.map((minutes) => `SELECT ${minutes} AS length`).join(
    ' UNION ALL ',
  );
  const better = (column: string, comparison: string): string =>
    `${column} = CASE WHEN excluded.${column} ${comparison} rollups.${column} THEN excluded.${column} ELSE rollups.${column} END`;
  const values = [after, through];
  return [
    {
      sql: 'UPDATE counters SET rolled_id = $2 WHERE rolled_id = $1',
      values,
      unlessChanged: OUTDATED,
    },
    {
      // CROSS JOIN fixes the order of SQLite's loops. In the other order it reads the readings once for each length.
      sql: `INSERT INTO rollups
        SELECT length, minute / length, origin, quantity, sum(count), sum(total), min(lowest), max(highest), min(first_id), max(last_id)
        FROM (
          SELECT received_ms / ${MINUTE_MS} AS minute, origin, quantity, count(*) AS count, sum(CAST(value AS DOUBLE PRECISION)) AS total,
            min(value) AS lowest, max(value) AS highest, min(id) AS first_id, max(id) AS last_id
          FROM ${measurements} AS measured WHERE id > $1 AND id <= $2 GROUP BY 1, 2, 3
        ) AS by_minute CROSS JOIN (${lengths}) AS lengths
        WHERE true GROUP BY 1, 2, 3, 4
        ON CONFLICT (minutes, bucket, origin, quantity) DO UPDATE
        SET count = rollups.count + excluded.count, total = rollups.total + excluded.total,
          ${better('lowest', '<')}, ${better('highest', '>')}, last_id = excluded.last_id`,
      values,
    },
  ];
}

/** The oldest minute that still has its readings, and the last id in it. */
export const SELECT_OLDEST_MINUTE = `SELECT bucket, max(last_id) FROM rollups
  WHERE minutes = 1 AND bucket = (SELECT min(bucket) FROM rollups WHERE minutes = 1) GROUP BY bucket`;

/** Deletes the readings of that minute. They live on in its hour and its day. */
export function expireMinute(minute: number, lastId: number): Statement[] {
  const expired = 'FROM readings WHERE id <= $1 AND received_ms < $2';
  const values = [lastId, (minute + 1) * MINUTE_MS];
  return [
    { sql: `UPDATE counters SET stored = stored - (SELECT count(*) ${expired})`, values },
    { sql: `DELETE ${expired}`, values },
    { sql: 'DELETE FROM rollups WHERE minutes = 1 AND bucket = $1', values: [minute] },
  ];
}

/** Deletes the oldest fused values from before a time. The newest stays, so that ids go on rising. */
export function expireFused(beforeMs: number): Statement {
  return {
    sql: `DELETE FROM fused WHERE stored_ms < $1 AND id < (SELECT max(id) FROM fused)
      AND id IN (SELECT id FROM fused ORDER BY id LIMIT 20000)`,
    values: [beforeMs],
  };
}
