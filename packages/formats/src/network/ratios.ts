import { quote } from '@motewise/core';
import type { Column } from '../table/columns.js';
import { roleName } from '../table/fields.js';
import type { Row, Table } from '../table/table.js';

export interface RatioRules {
  /** What a format fixes. Otherwise the heading or the values decide. */
  readonly percent?: boolean;
  /** Packet counters overshoot when a packet arrives twice; such ratios count as 1. */
  readonly clamp: boolean;
}

/** Past this, an excess is a wrong unit rather than packets that arrived twice. */
const MAX_OVERSHOOT = 10;

/** One stray value must not turn a table of fractions into percent, so the majority decides. */
function looksLikePercent(table: Table, columns: readonly Column[]): boolean {
  const values = table.sample
    .flatMap((row) => columns.map((column) => table.text(row, column)))
    .filter((cell) => !cell.endsWith('%'))
    .map((cell) => parseFloat(cell.replace(',', '.')))
    .filter((value) => value > 0);
  return values.filter((value) => value >= 2).length * 2 > values.length;
}

/** Returns a reader of delivery ratios from 0 to 1, for cells in fractions or in percent. */
export function createRatioReader(
  table: Table,
  columns: readonly Column[],
  rules: RatioRules,
): (row: Row, column: Column | undefined) => number | undefined {
  const unitless = columns.filter(({ scale }) => scale === undefined);
  const percent = rules.percent ?? looksLikePercent(table, unitless);
  if (percent && !rules.clamp) table.source.warn('percent', 'the ratios are read as percent');
  return (row, column) => {
    const cell = table.text(row, column);
    if (!column || table.isUnknown(row, column)) return undefined;
    const signed = cell.endsWith('%');
    const full = signed || (column.scale === undefined ? percent : column.scale < 1) ? 100 : 1;
    const ratio = table.parse(row, column, signed ? cell.slice(0, -1).trimEnd() : cell) / full;
    if (ratio >= 0 && ratio <= 1) return ratio;
    if (rules.clamp && ratio > 1 && ratio <= MAX_OVERSHOOT) {
      if (full === 1) table.source.warn('overshoot', 'ratios above 1 count as 1', row.line);
      return 1;
    }
    const advice =
      full === 1 && ratio > 1
        ? `; for percent, end the heading in _percent or give --column ${roleName(column.field)}_percent=HEADING`
        : '';
    throw table.fault(row, `${quote(cell)} is not from 0 to ${full}${advice}`, column);
  };
}
