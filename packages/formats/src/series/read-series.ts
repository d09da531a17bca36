import { InputError, quote } from '@motewise/core';
import { findLookalikes } from '../lookalikes.js';
import type { ReadTextOptions } from '../read-options.js';
import { readSource, type Source } from '../source.js';
import type { ColumnPlace } from '../table/columns.js';
import { Table, type Row } from '../table/table.js';
import { flagOf, isMissing } from './cells.js';
import { readRowTimes } from './row-times.js';
import { findSeriesColumns, listOf, type ColumnChoice } from './series-columns.js';
import { findSeriesHeader } from './series-header.js';

export type ReadSeriesOptions = ReadTextOptions & ColumnChoice;

export interface SeriesInput {
  /** In the order in which the sensors first appear. Empty cells are left out. */
  readonly series: {
    readonly sensor: string;
    readonly times: number[];
    readonly values: number[];
  }[];
  /** Whether the times are seconds since 1970, from dates. Otherwise they are the file's own numbers. */
  readonly isClock: boolean;
}

type Series = SeriesInput['series'][number];

const MAX_SENSORS = 10_000;
const MAX_READINGS = 20_000_000;

/** The series of all files so far. */
class Collection {
  readonly bySensor = new Map<string, Series>();
  readings = 0;

  seriesOf(sensor: string, file: string): Series {
    let series = this.bySensor.get(sensor);
    if (!series) this.bySensor.set(sensor, (series = { sensor, times: [], values: [] }));
    if (this.bySensor.size > MAX_SENSORS)
      throw new InputError(`has more than the limit of ${MAX_SENSORS} sensors`, { file });
    return series;
  }

  add(series: Series, time: number, table: Table, row: Row, column: ColumnPlace): void {
    const cell = table.text(row, column);
    if (isMissing(cell)) return;
    if (++this.readings > MAX_READINGS)
      throw table.fault(row, `passes the limit of ${MAX_READINGS} readings`);
    series.times.push(time);
    series.values.push(flagOf(cell) ?? table.parse(row, column, cell));
  }
}

/** Returns whether the file's times come from a clock. */
function collect(source: Source, choice: ColumnChoice, collection: Collection): boolean {
  const header = findSeriesHeader(source);
  const { time, sensor, quantity, values } = findSeriesColumns(new Table(source, header), choice);
  const table = new Table(source, header, [...values, ...time]);
  const times = time.length > 0 ? readRowTimes(table, time) : undefined;
  if (header.isImplied)
    source.warn('header', 'has no header; each column is a sensor, numbered from 1');
  if (sensor && !times)
    source.warn('time', "has no time column; each sensor's readings are numbered in order");

  const names = sensor
    ? []
    : values.map(({ heading }, at) => (header.isImplied ? String(at + 1) : heading));
  const repeated = names.findIndex((name, at) => names.indexOf(name) < at);
  if (repeated >= 0) throw table.fault(header, 'appears twice', values[repeated]);
  const wide = names.map((name) => collection.seriesOf(name, source.file));
  const rowCounts = new Map<Series | undefined, number>();
  const quantities = new Set<string>();
  const readingsBefore = collection.readings;
  table.forEachRow((row) => {
    if (quantity) quantities.add(table.text(row, quantity));
    if (quantity && choice.column !== undefined && table.text(row, quantity) !== choice.column)
      return;
    const own = sensor && collection.seriesOf(table.id(row, sensor), source.file);
    if (!times) rowCounts.set(own, (rowCounts.get(own) ?? (own ?? wide[0]).times.at(-1) ?? 0) + 1);
    const when = times ? times.timeOf(row) : (rowCounts.get(own) ?? 0);
    values.forEach((column, at) => collection.add(own ?? wide[at], when, table, row, column));
  });
  if (
    quantity &&
    (choice.column === undefined ? quantities.size > 1 : !quantities.has(choice.column))
  ) {
    const cause =
      choice.column === undefined ? 'has several quantities' : `has no ${quote(choice.column)}`;
    throw table.fault(
      header,
      `${cause}; choose among ${listOf([...quantities])} with --column`,
      quantity,
    );
  }
  if (collection.readings === readingsBefore)
    throw new InputError('holds no readings', { file: source.file });
  return times?.isClock ?? false;
}

/** Reads long tables (a row for each reading) and wide ones (a column for each sensor), and merges them. */
export async function readSeries(
  paths: readonly string[],
  options: ReadSeriesOptions = {},
): Promise<SeriesInput> {
  const collection = new Collection();
  let isClock: boolean | undefined;
  for (const file of paths) {
    const hasClock = collect(await readSource(file, options), options, collection);
    if (hasClock !== (isClock ??= hasClock)) {
      throw new InputError(
        `gives times as ${hasClock ? 'dates' : 'numbers'}, and ${paths[0]} does not`,
        { file },
      );
    }
  }
  const alike = findLookalikes(collection.bySensor.keys());
  if (alike)
    options.onWarning?.(
      `${paths.join(', ')}: ${alike.map(quote).join(' and ')} look alike, but are read as two sensors`,
    );
  return { series: [...collection.bySensor.values()], isClock: isClock ?? false };
}
