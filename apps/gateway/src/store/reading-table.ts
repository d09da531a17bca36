import type { Measurement, Reading } from '@motewise/protocol';
import { selectNumber, type Connection } from './database.js';

export interface StoredReading extends Reading {
  /** Rises in the order of storing. */
  readonly id: number;
  readonly receivedMs: number;
}

export interface ReadingSelection {
  readonly origin?: number;
  /** With it, the oldest readings past this id; without it, the newest. */
  readonly after?: number;
  readonly limit: number;
}

/** The sensor sent 21.3, which the wire's 32-bit float turned into 21.299999237060547. */
function shortestDecimal(float: number): number {
  const short = Number(float.toPrecision(7));
  return Math.fround(short) === float ? short : float;
}

export class ReadingTable {
  private readonly insert;

  constructor(private readonly connection: Connection) {
    this.insert = connection.prepare(
      `INSERT INTO readings (origin, boot, sequence, slot, received_ms, measurements)
       VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (origin, boot, sequence) DO NOTHING`,
    );
  }

  /** Returns how many of them were new. */
  add(readings: readonly Reading[], receivedMs: number): number {
    let added = 0;
    for (const { origin, boot, sequence, slot, measurements } of readings) {
      const pairs = measurements.map(({ quantity, value }) => [quantity, shortestDecimal(value)]);
      added += this.insert.run([
        origin,
        boot,
        sequence,
        slot,
        receivedMs,
        JSON.stringify(pairs),
      ]).changes;
    }
    return added;
  }

  count(): number {
    return selectNumber(this.connection, 'SELECT count(*) FROM readings');
  }

  /** Oldest first. */
  select({ origin, after, limit }: ReadingSelection): StoredReading[] {
    const rows = this.connection
      .prepare(
        `SELECT id, origin, boot, sequence, slot, received_ms AS receivedMs, measurements FROM readings
         WHERE id > ? ${origin === undefined ? '' : 'AND origin = ?'}
         ORDER BY id ${after === undefined ? 'DESC' : 'ASC'} LIMIT ?`,
      )
      .all([after ?? 0, ...(origin === undefined ? [] : [origin]), limit]) as (Omit<
      StoredReading,
      'measurements'
    > & { measurements: string })[];
    if (after === undefined) rows.reverse();
    return rows.map((row) => ({ ...row, measurements: parseMeasurements(row.measurements) }));
  }
}

function parseMeasurements(json: string): Measurement[] {
  return (JSON.parse(json) as [number, number][]).map(([quantity, value]) => ({ quantity, value }));
}
