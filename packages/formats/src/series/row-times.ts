import { quote } from '@motewise/core';
import type { ColumnPlace } from '../table/columns.js';
import type { Row, Table } from '../table/table.js';
import { hasOpenOrder, isTime, parseTime, type DateOrder } from './times.js';

export interface RowTimes {
  /** Whether these are seconds since 1970, read from dates or times of day. */
  readonly isClock: boolean;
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
      parseTime(textOf(row), 'day first'),
      parseTime(textOf(row), 'month first'),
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

export function readRowTimes(table: Table, columns: readonly ColumnPlace[]): RowTimes {
  const textOf = (row: Row): string => columns.map((column) => table.text(row, column)).join(' ');
  const first = table.sample.map(textOf).find((text) => text.trim() !== '') ?? '';
  if (!isTime(first))
    return { isClock: false, timeOf: (row) => table.parse(row, columns[0], textOf(row)) };
  const order = hasOpenOrder(first) ? findDateOrder(table, textOf, columns[0]) : 'day first';
  return {
    isClock: true,
    timeOf(row) {
      const time = parseTime(textOf(row), order);
      if (Number.isNaN(time))
        throw table.fault(row, `${quote(textOf(row))} is not a date or a time`, columns[0]);
      return time;
    },
  };
}
