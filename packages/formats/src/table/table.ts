import { InputError, quote, requireNumber, type NumberRange } from '@motewise/core';
import { truthNamed } from '../network/traits.js';
import type { Source } from '../source.js';
import { recognizeColumns, type Column, type ColumnPlace, type Field } from './columns.js';
import type { Header } from './header.js';
import { findDecimalMark, parseNumber, type DecimalMark } from './numbers.js';
import { BLANKS, forEachRecord } from './records.js';
import { unguardText } from './text-guard.js';
import { ColumnTotals, startsWithTotalLabel } from './totals.js';

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

/** A table's habits, such as its decimal mark, are judged on this many rows. */
const SAMPLE_ROWS = 1000;

const DECIMAL_MARKS = { point: '.', comma: ',' } as const;

/** An id may start with # too, so without a blank after it a comment must stand alone. */
function isComment(cells: readonly string[], { headings, delimiter }: Table['header']): boolean {
  if (cells.length === 1 && headings.length > 1) return /^(?:#|```)/.test(cells[0]);
  return delimiter === BLANKS ? cells[0] === '#' : /^#\s/.test(cells[0]);
}

/** Delimited text under a header. Every fault it reports names the file, line and column. */
export class Table {
  private readonly columns: readonly Column[];
  private readonly decimalMark: DecimalMark;
  readonly sample: Row[] = [];

  constructor(
    readonly source: Source,
    readonly header: Omit<Header, 'kind'>,
    /** The columns that show the decimal mark. By default, the recognized ones that hold numbers. */
    numberColumns?: readonly ColumnPlace[],
  ) {
    this.columns = recognizeColumns(header.headings);
    this.forEachRow((row) => this.sample.push(row), SAMPLE_ROWS);
    const numeric =
      numberColumns ?? this.columns.filter(({ field }) => !['id', 'src', 'dst'].includes(field));
    const { decimal } = source.options;
    this.decimalMark = decimal
      ? DECIMAL_MARKS[decimal]
      : findDecimalMark(
          this.sample.flatMap((row) => numeric.map((column) => this.text(row, column))),
        );
  }

  fault({ line }: { readonly line: number }, reason: string, column?: ColumnPlace): InputError {
    const item = column && `column ${quote(column.heading)}`;
    return new InputError(reason, { file: this.source.file, line, item });
  }

  column(field: Field, channel?: number): Column | undefined {
    const [best, next] = this.columns
      .filter((column) => column.field === field && column.channel === channel)
      .sort((a, b) => a.rank - b.rank);
    if (next && next.rank === best.rank) {
      throw this.fault(this.header, `means the same as column ${quote(best.heading)}`, next);
    }
    return best;
  }

  columnHeaded(heading: string): Column | undefined {
    return this.columns.find((column) => column.heading.toLowerCase() === heading);
  }

  /** The channels that have a column of their own, as in `pdr11`. */
  channels(field: Field): number[] {
    return this.columns.flatMap((column) => (column.field === field ? (column.channel ?? []) : []));
  }

  /** Leaves out the rows at the end in which a spreadsheet sums or averages those above. */
  forEachRow(visit: (row: Row) => void, limit?: number): void {
    const closing: Row[] = [];
    const visitClosing = (row: Row): void => {
      const label = quote(row.cells.find(Boolean) ?? '');
      this.source.warn(
        'total',
        `${label} is read as data; delete the row if it is a sum`,
        row.line,
      );
      visit(row);
    };
    this.forEachFilledRow((row) => {
      if (startsWithTotalLabel(row.cells)) return void closing.push(row);
      if (closing.length > 0) closing.splice(0).forEach(visitClosing);
      visit(row);
    }, limit);
    if (closing.length === 0 || limit !== undefined) return;
    const totals = new ColumnTotals();
    this.forEachFilledRow(({ cells, line }) => line < closing[0].line && totals.add(cells));
    for (const row of closing) {
      if (!totals.explain(row.cells)) visitClosing(row);
      else this.source.warn('sum', 'the row sums up those above it; skipped', row.line);
    }
  }

  /** Leaves out empty rows, `# comments`, and the header where files were joined. */
  private forEachFilledRow(visit: (row: Row) => void, limit?: number): void {
    const { headings } = this.header;
    const visitRecord = (cells: string[], line: number): void => {
      if (cells.every((cell) => cell === '') || cells.every((cell, at) => cell === headings[at])) {
        return;
      }
      if (isComment(cells, this.header)) return;
      if (cells.length > headings.length && cells.slice(headings.length).some(Boolean)) {
        const reason = `has ${cells.length} cells, but the table has ${headings.length} columns`;
        throw this.fault({ line }, reason);
      }
      if (cells.length < headings.length && headings.slice(cells.length).some(Boolean)) {
        this.source.warn('short row', 'the row ends early; missing cells count as empty', line);
      }
      visit({
        cells: cells.length > headings.length ? cells.slice(0, headings.length) : cells,
        line,
      });
    };
    forEachRecord(this.source, this.header, visitRecord, limit);
  }

  text(row: Row, column: ColumnPlace | undefined): string {
    return (column && row.cells[column.at]) ?? '';
  }

  id(row: Row, column: ColumnPlace | undefined): string {
    const id = this.text(row, column);
    if (id === '') throw this.fault(row, 'the node id is missing', column);
    return unguardText(id);
  }

  /** An empty cell is a no. */
  flag(row: Row, column: ColumnPlace | undefined): boolean {
    const cell = this.text(row, column);
    const truth = cell !== '' && truthNamed(cell);
    if (truth === undefined) throw this.fault(row, `${quote(cell)} is not true or false`, column);
    return truth;
  }

  /** A cell's number in our unit, or undefined if it is empty. */
  number(row: Row, column: Column | undefined, range?: NumberRange): number | undefined {
    const cell = this.text(row, column);
    if (!column || cell === '') return undefined;
    const value = this.parse(row, column, cell) * (column.scale ?? 1);
    try {
      return requireNumber(value, column.field, range);
    } catch (error) {
      throw error instanceof InputError ? this.fault(row, error.reason, column) : error;
    }
  }

  /** `digits` is the cell, or the part of it before a unit. */
  parse(row: Row, column: ColumnPlace, digits: string): number {
    const parsed = parseNumber(digits, this.isDecimalMark);
    const isGrouped = parsed === 'ambiguous' && this.source.options.decimal !== undefined;
    const value = isGrouped ? Number(digits.replace('−', '-').replace(/[.,]/, '')) : parsed;
    if (value !== 'ambiguous' && Number.isFinite(value)) return value;
    const cause =
      value === 'ambiguous'
        ? 'could be thousands or a decimal; give --decimal point or --decimal comma'
        : 'is not a number';
    throw this.fault(row, `${quote(this.text(row, column))} ${cause}`, column);
  }

  private readonly isDecimalMark = (mark: string): boolean => {
    if (this.decimalMark) return mark === this.decimalMark;
    return mark === '.' || this.header.delimiter === ';';
  };
}
