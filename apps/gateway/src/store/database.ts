import type { Reading } from '@motewise/protocol';

export type Value = string | number | null;

/** SQL that SQLite and PostgreSQL both take, with `$1` and so on for its values. */
export interface Statement {
  readonly sql: string;
  /** A long text may be given in pieces of UTF-8. */
  readonly values?: readonly (Value | readonly Uint8Array[])[];
  /** The whole commit fails with this message unless the statement changes a row. */
  readonly unlessChanged?: string;
}

export function valuesOf<Text>(
  { values = [] }: Statement,
  asText: (bytes: Buffer) => Text,
): (Value | Text)[] {
  return values.map((value) =>
    typeof value === 'object' && value ? asText(Buffer.concat(value)) : value,
  );
}

/** What one transaction writes. */
export interface Batch {
  readonly statements: readonly Statement[];
  readonly readings: readonly Reading[];
  readonly receivedMs: number;
  /** It fails unless this gateway still leads the site. */
  readonly asLeader: boolean;
}

export interface Counters {
  /** The highest id that a reading was ever given. */
  readonly lastId: number;
  readonly stored: number;
  /** The roll-ups hold the readings up to this id. */
  readonly rolledId: number;
}

export const SELECT_COUNTERS = 'SELECT last_id, stored, rolled_id FROM counters';

export function countersOf([lastId, stored, rolledId]: readonly Value[]): Counters {
  return { lastId: Number(lastId), stored: Number(stored), rolledId: Number(rolledId) };
}

export interface Committed extends Counters {
  /** How many of the batch's readings were new. */
  readonly added: number;
}

export const READING_COLUMNS = 'id, origin, boot, sequence, slot, received_ms, measurements';
export type ReadingRow = [number, number, number, number, number, number, string];

/** The readings with `after < id <= through`, from the oldest or from the newest. */
export interface ReadingRange {
  readonly after: number;
  readonly through: number;
  readonly newestFirst: boolean;
  readonly limit: number;
}

/** Where the two engines' SQL differs. */
export interface Dialect {
  /** A table of `id, origin, received_ms, quantity, value`; quantity 0 stands for an empty reading. */
  readonly measurements: string;
  /** The roll-ups of `$1` minutes and origin `$2`, from bucket `$3` through `$4`. */
  readonly rollupsOf: string;
}

export interface DatabaseReader {
  readonly dialect: Dialect;
  select<Row extends Value[]>(sql: string, values?: readonly Value[]): Promise<Row[]>;
  readingsOf(origin: number, range: ReadingRange): Promise<ReadingRow[]>;
  close(): Promise<void>;
}

/** What a store needs of its engine. */
export interface Database extends DatabaseReader {
  /** Whether other gateways may write to it too. */
  readonly isShared: boolean;
  /** Whether this gateway is the one that plans the site. */
  readonly leads: boolean;
  /** Takes the lead if no other gateway has it. */
  tryToLead(): Promise<void>;
  /** Resolves once the batch is on the disk. A reading that is stored already is passed over. */
  commit(batch: Batch): Promise<Committed>;
}

/** `($1, $2), ($3, $4)` for two rows of two. */
export function placeholders(rows: number, columns: number): string {
  const row = (at: number): string =>
    `(${Array.from({ length: columns }, (_, column) => `$${at * columns + column + 1}`).join(', ')})`;
  return Array.from({ length: rows }, (_, at) => row(at)).join(', ');
}
