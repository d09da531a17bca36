import { quote } from '@motewise/core';
import type { ColumnPlace } from '../table/columns.js';
import type { Table } from '../table/table.js';
import { isMissing, isReading, plainName, SENSOR_NAMES, TIME_NAMES } from './cells.js';
import { isTime } from './times.js';

export interface ColumnChoice {
  /** Which quantity of a long table to read: a heading, or an entry of its `quantity` column. */
  readonly column?: string;
  /** The heading of the column that says when. */
  readonly timeColumn?: string;
}

export interface SeriesColumns {
  /** None, one, or a date and a time of day. */
  readonly time: ColumnPlace[];
  /** Only a long table has these two. */
  readonly sensor?: ColumnPlace;
  readonly quantity?: ColumnPlace;
  /** One in a long table; one for each sensor in a wide one. */
  readonly values: ColumnPlace[];
}

const QUANTITY_NAMES = [
  'quantity',
  'metric',
  'measurement',
  'variable',
  'field',
  'parameter',
  'type',
];
const VALUE_NAMES = ['value', 'temperature', 'temp', 'temperaturec', 'tempc', 'reading'];

export function listOf(names: readonly string[]): string {
  return names.slice(0, 12).map(quote).join(', ') + (names.length > 12 ? ' and more' : '');
}

function named(columns: readonly ColumnPlace[], names: readonly string[]): ColumnPlace | undefined {
  return names
    .map((name) => columns.find(({ heading }) => plainName(heading) === name))
    .find(Boolean);
}

function requireColumn(table: Table, columns: readonly ColumnPlace[], wanted: string): ColumnPlace {
  const found =
    columns.find(({ heading }) => heading === wanted) ?? named(columns, [plainName(wanted)]);
  if (found) return found;
  throw table.fault(
    table.header,
    `has no column ${quote(wanted)}; it has ${listOf(columns.map(({ heading }) => heading))}`,
  );
}

/** Sorts a table's columns into time, sensor and values. */
export function findSeriesColumns(table: Table, choice: ColumnChoice): SeriesColumns {
  const all = table.header.headings.map((heading, at) => ({ heading, at }));
  const cellsOf = (column: ColumnPlace): string[] =>
    table.sample.map((row) => table.text(row, column)).filter((cell) => !isMissing(cell));
  const holdsTimes = (column: ColumnPlace): boolean => isTime(cellsOf(column)[0] ?? '');
  const holdsText = (column: ColumnPlace): boolean =>
    cellsOf(column).length > 0 && !cellsOf(column).some(isReading);
  const sensor = named(all, SENSOR_NAMES);
  // Beside other numbers and no clock, `reading` numbers the readings.
  const counter = sensor && all.length > 2 ? named(all, ['reading']) : undefined;
  const when =
    choice.timeColumn === undefined
      ? (named(all, TIME_NAMES) ??
        all.find(holdsTimes) ??
        (counter && cellsOf(counter).every((cell) => /^\d+$/.test(cell)) ? counter : undefined))
      : requireColumn(table, all, choice.timeColumn);
  const clocks = all.filter(holdsTimes);
  const date = clocks.find((column) => !cellsOf(column)[0].includes(':'));
  const timeOfDay = clocks.find((column) => /^\d\d?:/.test(cellsOf(column)[0]));
  const time =
    date && timeOfDay && (when === date || when === timeOfDay)
      ? [date, timeOfDay]
      : when
        ? [when]
        : [];
  const isTimeName = ({ heading }: ColumnPlace): boolean =>
    TIME_NAMES.includes(plainName(heading)) && heading.length > 1;
  const others = all.filter(
    (column) =>
      column.heading !== '' &&
      column !== sensor &&
      column !== when &&
      !clocks.includes(column) &&
      !isTimeName(column),
  );
  const numeric = others.filter((column) => !holdsText(column));
  if (numeric.length === 0) throw table.fault(table.header, 'has no column of numbers');

  if (!sensor) {
    if (choice.column !== undefined)
      table.source.warn('wide', 'has a column for each sensor, so there is no quantity to choose');
    const text = others.filter(holdsText).map(({ heading }) => heading);
    if (text.length > 0)
      table.source.warn(
        'text',
        `skipped the text in ${listOf(text)}; a column of ids must be headed sensor`,
      );
    return { time, values: numeric };
  }
  const quantity = named(others.filter(holdsText), QUANTITY_NAMES);
  const isByRow = quantity && (numeric.length === 1 || named(numeric, ['value']));
  if (choice.column !== undefined && !isByRow)
    return { time, sensor, values: [requireColumn(table, all, choice.column)] };
  const value = numeric.length === 1 ? numeric[0] : named(numeric, VALUE_NAMES);
  const offer = `choose among ${listOf(numeric.map(({ heading }) => heading))} with --column`;
  if (!value) throw table.fault(table.header, `has several quantities; ${offer}`);
  if (numeric.length > 1 && plainName(value.heading) !== 'value')
    table.source.warn('column', `read ${quote(value.heading)}; ${offer}`);
  return { time, sensor, quantity: isByRow ? quantity : undefined, values: [value] };
}
