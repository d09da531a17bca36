import { InputError, quote } from '@motewise/core';
import type { Source } from '../source.js';
import { asTable } from '../table/as-table.js';
import { listOf } from '../table/choices.js';
import type { ColumnPlace, Headings } from '../table/columns.js';
import { Table, type Row } from '../table/table.js';
import { addCell, type FileSeries } from './accumulator.js';
import type { DayCounter } from './midnight.js';
import { readRowTimes, type RowTimes } from './row-times.js';
import { joinSections } from './sections.js';
import { findSeriesColumns, type ColumnChoice, type SeriesColumns } from './series-columns.js';
import { findSeriesHeader } from './series-header.js';

export const MAX_SENSORS = 10_000;
export const MAX_READINGS = 20_000_000;

export interface SeriesFile extends Headings {
  readonly file: string;
  readonly series: FileSeries[];
  /** Its sensors are named by headings, which another file may have for other sensors. */
  readonly isWide: boolean;
  /** Undefined without a time column. */
  readonly times?: Omit<RowTimes, 'timeOf'>;
}

function describe(table: Table, columns: SeriesColumns, file: SeriesFile): void {
  const { dialect, time, key, quantity, unit, values } = columns;
  const names = (places: readonly ColumnPlace[]): string =>
    listOf(places.map(({ heading }) => heading));
  const read = [...time, ...key, ...values, quantity, unit].map((column) => column?.at);
  const unread = table.header.headings.filter(
    (heading, at) => heading !== '' && !read.includes(at),
  );
  const units = new Set(file.series.map((series) => series.unit || []).flat());
  const parts = [
    file.times ? `time from ${names(time)} (${file.times.description})` : 'a round for each row',
    key.length > 0
      ? `sensor from ${names(key)}, value from ${names(values)}`
      : `a sensor in each of ${names(values)}`,
  ];
  const notes = [
    units.size > 0 && ` in ${[...units].slice(0, 12).join(', ')}`,
    quantity && `, quantity from ${names([quantity])}`,
    dialect?.holdsValues && '; a value holds until it changes',
    unread.length > 0 && `; left out ${listOf(unread)}`,
  ];
  table.source.tell(
    `read as ${dialect?.name ?? 'readings'}: ${parts.join(', ')}${notes.filter(Boolean).join('')}`,
  );
}

function requireOneQuantity(
  table: Table,
  column: ColumnPlace,
  found: ReadonlySet<string>,
  wanted?: string,
): void {
  if (wanted === undefined ? found.size <= 1 : found.has(wanted)) return;
  const cause = wanted === undefined ? 'has several quantities' : `has no ${quote(wanted)}`;
  throw table.fault(
    table.header,
    `${cause}; choose among ${listOf([...found])} with --column`,
    column,
  );
}

/** Reads one file. `room` is how many more readings may be read. */
export function readSeriesTable(
  whole: Source,
  choice: ColumnChoice,
  days: DayCounter,
  room: number,
): SeriesFile {
  const source = joinSections(asTable(whole));
  const header = findSeriesHeader(source);
  const columns = findSeriesColumns(new Table(source, header, []), choice);
  const { dialect, time, key, quantity, unit, values } = columns;
  const table = new Table(source, header, [...values, ...time]);
  const sensorOf = (row: Row): string =>
    key.length === 1 && !dialect?.hasTags
      ? table.id(row, key[0])
      : key
          .map((column) => table.text(row, column))
          .filter(Boolean)
          .join('/');
  const times =
    time.length > 0
      ? readRowTimes(table, time, { days, sensorOf, wantsClock: dialect?.hasTags })
      : undefined;
  if (header.isImplied)
    source.warn('header', 'has no header; each column is a sensor, numbered from 1');
  if (key.length > 0 && !times)
    source.warn('time', "has no time column; each sensor's readings are numbered in order");

  const bySensor = new Map<string, FileSeries>();
  function seriesOf(sensor: string): FileSeries {
    let series = bySensor.get(sensor);
    if (series) return series;
    if (bySensor.size === MAX_SENSORS)
      throw new InputError(`has more than the limit of ${MAX_SENSORS} sensors`, {
        file: source.file,
      });
    bySensor.set(
      sensor,
      (series = {
        sensor,
        times: [],
        values: [],
        numbers: 0,
        holdsValues: dialect?.holdsValues ?? false,
      }),
    );
    return series;
  }
  const wide = (key.length > 0 ? [] : values).map((column) => {
    const name = header.isImplied
      ? String(column.at + 1 - time.filter(({ at }) => at < column.at).length)
      : column.heading;
    if (bySensor.has(name)) throw table.fault(header, 'appears twice', column);
    return seriesOf(name);
  });
  const entry = values.some(({ heading }) => heading === choice.column) ? undefined : choice.column;
  const rowCounts = new Map<FileSeries | undefined, number>();
  const quantities = new Set<string>();
  const units = new Map<FileSeries, string>();
  let readings = 0;
  table.forEachRow((row) => {
    if (quantity) quantities.add(table.text(row, quantity));
    if (quantity && entry !== undefined && table.text(row, quantity) !== entry) return;
    const own = key.length > 0 ? seriesOf(sensorOf(row) || 'untagged') : undefined;
    if (own && unit) units.set(own, table.text(row, unit));
    if (!times) rowCounts.set(own, (rowCounts.get(own) ?? 0) + 1);
    const when = times ? times.timeOf(row) : (rowCounts.get(own) ?? 0);
    values.forEach((column, at) => {
      const series = own ?? wide[at];
      const before = series.values.length;
      addCell(series, when, table, row, column);
      readings += series.values.length - before;
    });
    if (readings > room) throw table.fault(row, `passes the limit of ${MAX_READINGS} readings`);
  });
  if (quantity) requireOneQuantity(table, quantity, quantities, entry);
  for (const [series, name] of units) series.unit ||= name;
  // A program writes all the fields that it has, used or not.
  const series = [...bySensor.values()].filter(
    (one) => !dialect || one.fault || one.values.length > 0,
  );
  if (readings === 0)
    throw (
      series.find(({ fault }) => fault)?.fault ??
      new InputError('holds no readings', { file: source.file })
    );
  // Under `name`, InfluxDB repeats the quantity, which names a sensor no better than a heading does.
  const isWide = key.length === 0 || (series.length === 1 && /^name$/i.test(key[0].heading));
  const file = { ...header, file: source.file, series, isWide, times };
  describe(table, columns, file);
  return file;
}
