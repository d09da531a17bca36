import { quote } from '@motewise/core';
import type { ColumnPlace } from '../table/columns.js';
import { scaleOf } from '../table/fields.js';
import { parseNumber } from '../table/numbers.js';
import type { Row, Table } from '../table/table.js';
import {
  epochUnitS,
  hasOpenOrder,
  isTime,
  parseTime,
  unknownZoneIn,
  type DateOrder,
} from '../table/times.js';
import { parseUtcOffset } from '../table/zones.js';
import type { DayCounter } from './midnight.js';

export interface RowTimes {
  /** Whether these are seconds since 1970, read from dates or times of day. */
  readonly isClock: boolean;
  readonly isSince1970: boolean;
  /** The seconds in one of the file's own numbers, if that is known. */
  readonly timeUnitS?: number;
  readonly description: string;
  readonly timeOf: (row: Row) => number;
}

/** Whether 01/02/2024 is in January or in February, as the rest of the column shows. */
function findDateOrder(table: Table, textOf: (row: Row) => string, column: ColumnPlace): DateOrder {
  const { dateOrder } = table.source.options;
  if (dateOrder) return `${dateOrder} first`;
  let order: DateOrder | undefined;
  let firstShift: number | undefined;
  let doubt: Row | undefined;
  table.forEachRow((row) => {
    if (order) return;
    const [dayFirst, monthFirst] = [
      parseTime(textOf(row), 'day first', 0),
      parseTime(textOf(row), 'month first', 0),
    ];
    if (Number.isNaN(dayFirst) !== Number.isNaN(monthFirst))
      order = Number.isNaN(dayFirst) ? 'month first' : 'day first';
    firstShift ??= dayFirst - monthFirst;
    if (Math.abs(dayFirst - monthFirst - firstShift) > 1) doubt ??= row;
  });
  if (order) return order;
  if (doubt)
    throw table.fault(
      doubt,
      `${quote(textOf(doubt))} could have the day or the month first; give --date-order day or month`,
      column,
    );
  if (firstShift !== 0)
    table.source.warn(
      'date order',
      'the date could have the day or the month first; read with the day first, unless --date-order is month',
    );
  return 'day first';
}

const UNIT_NAMES = new Map([
  [1, 'seconds'],
  [1e-3, 'milliseconds'],
  [1e-6, 'microseconds'],
  [1e-9, 'nanoseconds'],
  [60, 'minutes'],
  [3600, 'hours'],
  [86_400, 'days'],
]);
/** A spreadsheet counts days from 1899-12-30. */
const SERIAL_1970 = 25_569;

function numericTimes(
  table: Table,
  column: ColumnPlace,
  first: string,
  wantsClock = false,
): RowTimes {
  const timeOf = (row: Row): number => table.parse(row, column, table.text(row, column));
  const start = Number(parseNumber(first, () => true));
  const isSerial =
    start > 36_000 &&
    start < 55_000 &&
    (/date/i.test(column.heading) ||
      table.sample.some((row) => /[.,]\d{4}/.test(table.text(row, column))));
  if (isSerial && /date/i.test(column.heading)) {
    const dateOf = (row: Row): number => Math.round((timeOf(row) - SERIAL_1970) * 86_400);
    return {
      isClock: true,
      isSince1970: true,
      description: "a spreadsheet's serial dates",
      timeOf: dateOf,
    };
  }
  if (isSerial)
    table.source.warn(
      'serial',
      `the times look like a spreadsheet's serial dates, but are read as plain numbers; head the column "date" if they are`,
    );
  const unitS = epochUnitS(start);
  if (unitS !== undefined) {
    const description = `${UNIT_NAMES.get(unitS)} since 1970`;
    if (wantsClock)
      return {
        isClock: true,
        isSince1970: true,
        description,
        timeOf: (row) => timeOf(row) / Math.round(1 / unitS),
      };
    return { isClock: false, isSince1970: true, timeUnitS: unitS, description, timeOf };
  }
  const headed = scaleOf(
    'period',
    /(?<=[\s_([])[a-z]+(?=[)\]]?$)/i.exec(column.heading)?.[0] ?? '',
  );
  const timeUnitS = headed === 1 ? undefined : headed;
  return {
    isClock: false,
    isSince1970: false,
    timeUnitS,
    description: UNIT_NAMES.get(headed ?? 0) ?? 'plain numbers',
    timeOf,
  };
}

interface TimeContext {
  readonly days: DayCounter;
  readonly sensorOf: (row: Row) => string;
  /** Numbers that count from 1970 become seconds. */
  readonly wantsClock?: boolean;
}

export function readRowTimes(
  table: Table,
  columns: readonly ColumnPlace[],
  { days, sensorOf, wantsClock }: TimeContext,
): RowTimes {
  const { source } = table;
  const textOf = (row: Row): string => columns.map((column) => table.text(row, column)).join(' ');
  const first = table.sample.map(textOf).find((text) => text.trim() !== '') ?? '';
  if (!isTime(first)) return numericTimes(table, columns[0], first, wantsClock);
  const order = hasOpenOrder(first) ? findDateOrder(table, textOf, columns[0]) : 'day first';
  const { utcOffset } = source.options;
  const offsetS = utcOffset === undefined ? undefined : parseUtcOffset(utcOffset);
  function timeOf(row: Row): number {
    const time = parseTime(textOf(row), order, offsetS);
    if (!Number.isNaN(time)) return time;
    const zone = isTime(textOf(row)) ? unknownZoneIn(textOf(row)) : undefined;
    const cause = zone
      ? `is in the time zone ${zone}, which has several meanings or none; give --utc-offset, as in +05:30`
      : 'is not a date or a time';
    throw table.fault(row, `${quote(textOf(row))} ${cause}`, columns[0]);
  }
  if (!/^\d\d?:/.test(first)) {
    const hasZone = parseTime(first, order, 0) === parseTime(first, order, 1);
    const description = hasZone
      ? 'dates'
      : `dates, taken as UTC${utcOffset?.replace(/^(?=\d)/, '+') ?? ''}`;
    return { isClock: true, isSince1970: true, description, timeOf };
  }
  const stamps = table.sample.map((row) => ({ sensor: sensorOf(row), seconds: timeOf(row) }));
  const withDay = days.forLog(stamps, () =>
    source.warn(
      'midnight',
      'the times have no date; where they start again, the next day is taken to begin',
    ),
  );
  return {
    isClock: true,
    isSince1970: false,
    description: 'times of day',
    timeOf: (row) => withDay(sensorOf(row), timeOf(row)),
  };
}
