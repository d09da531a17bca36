import { quote, type InputError } from '@motewise/core';
import type { ColumnPlace } from '../table/columns.js';
import { isNumber, splitUnit } from '../table/numbers.js';
import type { Row, Table } from '../table/table.js';
import { isMissing } from '../table/words.js';
import { flagOf } from './cells.js';

/** One sensor's readings, as one file gives them. */
export interface FileSeries {
  sensor: string;
  times: number[];
  /** Where values hold, NaN ends the one before. */
  values: number[];
  /** How many of its cells are numbers, rather than states such as `on`. */
  numbers: number;
  unit?: string;
  /** The first cell that is no reading. It counts only if the sensor is used. */
  fault?: InputError;
  readonly holdsValues: boolean;
}

/** Adds a cell to a series. All of its numbers must be in one unit, which is dropped. */
export function addCell(
  series: FileSeries,
  time: number,
  table: Table,
  row: Row,
  column: ColumnPlace,
): void {
  const cell = table.text(row, column);
  let value = isMissing(cell) ? NaN : flagOf(cell);
  if (value === undefined) {
    const { digits, unit } = (isNumber(cell) ? { digits: cell, unit: '' } : splitUnit(cell)) ?? {};
    if (digits === undefined || unit !== (series.unit ??= unit)) {
      const cause =
        digits === undefined || !series.unit
          ? 'is not a number'
          : `is not in ${series.unit}, as the readings above it are`;
      series.fault ??= table.fault(row, `${quote(cell)} ${cause}`, column);
      return;
    }
    value = table.parse(row, column, digits);
    series.numbers++;
  }
  if (Number.isNaN(value) && !series.holdsValues) return;
  series.times.push(time);
  series.values.push(value);
}
