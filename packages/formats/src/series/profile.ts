import { plainName } from '../dialects/dialect.js';
import type { ColumnPlace } from '../table/columns.js';
import type { Row, Table } from '../table/table.js';
import { isMissing } from '../table/words.js';
import { isReading } from './cells.js';

/** What some rows show of a column. */
export interface Profile extends ColumnPlace {
  readonly name: string;
  /** Without the gaps. */
  readonly cells: readonly string[];
  readonly distinct: number;
  readonly isText: boolean;
}

const SAMPLE_CHARACTERS = 300_000;

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1) >>> 3;
  return hash;
}

/**
 * The first rows, and all the rows of some moments from the whole table. An export is often sorted
 * by sensor, so its first rows show only one.
 */
export function sampleRows(table: Table, time: readonly ColumnPlace[]): readonly Row[] {
  const stride = Math.ceil(table.source.text.length / SAMPLE_CHARACTERS);
  const rows: Row[] = [];
  table.forEachRow((row) => {
    const moment =
      time.length > 0 ? time.map((column) => table.text(row, column)).join() : String(row.line);
    if (rows.length < table.sample.length || hashOf(moment) % stride === 0) rows.push(row);
  });
  return rows;
}

export function profileColumns(table: Table, rows: readonly Row[]): Profile[] {
  return table.header.headings.map((heading, at) => {
    const cells = rows.map((row) => row.cells[at] ?? '').filter((cell) => !isMissing(cell));
    const isText = cells.length > 0 && !cells.some(isReading);
    return { heading, at, name: plainName(heading), cells, distinct: new Set(cells).size, isText };
  });
}

export function named(columns: readonly Profile[], names: readonly string[]): Profile | undefined {
  return names.map((name) => columns.find((column) => column.name === name)).find(Boolean);
}

/** How many different combinations of these columns the rows have. */
export function countDistinct(rows: readonly Row[], columns: readonly ColumnPlace[]): number {
  return new Set(rows.map(({ cells }) => columns.map(({ at }) => cells[at]).join('\n'))).size;
}
