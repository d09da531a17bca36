import { InputError, quote, requireNumber, type NumberRange } from '@motewise/core';
import type { Source } from '../source.js';
import { parseAngle } from './angles.js';
import { recognizeColumns, type Column, type ColumnPlace } from './columns.js';
import { roleName, scaleOf, type Field } from './fields.js';
import type { Header } from './header.js';
import {
  findDecimalMark,
  findMarkBesideGroups,
  isNumber,
  parseNumber,
  plainDigits,
  splitUnit,
  type DecimalMark,
} from './numbers.js';
import { BLANKS, forEachRecord } from './records.js';
import { unguardText } from './text-guard.js';
import { ColumnTotals, startsWithTotalLabel } from './totals.js';
import { isMissing, truthNamed } from './words.js';

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

/** A table's habits, such as its decimal mark, are judged on this many rows. */
const SAMPLE_ROWS = 1000;

const DECIMAL_MARKS = { point: '.', comma: ',' } as const;

/** An id may start with # too, so without a blank after it a comment must stand alone. */
function isComment(cells: readonly string[], { headings, delimiter }: Table['header']): boolean {
  if (cells.length === 1 && headings.length > 1) return /^[#%]/.test(cells[0]);
  return delimiter === BLANKS ? /^[#%]$/.test(cells[0]) : /^#\s/.test(cells[0]);
}

/** Delimited text under a header. Every fault it reports names the file, line and column. */
export class Table {
  private columns: readonly Column[];
  private readonly read = new Set<Column>();
  private unitsLine?: number;
  /** The name of the program's export that the headings show this to be. */
  readonly dialect?: string;
  private readonly decimalMark: DecimalMark;
  /** Whether the other mark is known to group digits. */
  private readonly groupsDigits: boolean;
  readonly sample: Row[] = [];

  constructor(
    readonly source: Source,
    readonly header: Omit<Header, 'kind'>,
    /** The columns that show the decimal mark. By default, the recognized ones that hold numbers. */
    numberColumns?: readonly ColumnPlace[],
  ) {
    ({ columns: this.columns, dialect: this.dialect } = recognizeColumns(
      header,
      source.options.columns,
    ));
    this.forEachRow((row) => this.sample.push(row), SAMPLE_ROWS);
    if (!numberColumns) this.takeUnitsRow();
    const numeric =
      numberColumns ?? this.columns.filter(({ field }) => !['id', 'src', 'dst'].includes(field));
    const { decimal } = source.options;
    const cells = this.sample.flatMap((row) => numeric.map((column) => this.digits(row, column)));
    const certainMark = decimal ? DECIMAL_MARKS[decimal] : findMarkBesideGroups(cells);
    this.groupsDigits = certainMark !== undefined;
    this.decimalMark = certainMark ?? findDecimalMark(cells);
  }

  private digits(row: Row, column: ColumnPlace): string {
    const cell = this.text(row, column);
    return splitUnit(cell)?.digits ?? cell;
  }

  /** A first row without ids or numbers may give the columns' units. */
  private takeUnitsRow(): void {
    const [row] = this.sample;
    if (!row || row.cells.some(isNumber)) return;
    const scales = this.columns.map((column) => scaleOf(column.field, this.text(row, column)));
    const isEnd = ({ field }: Column): boolean => ['id', 'src', 'dst'].includes(field);
    const hasUnits = scales.some((scale) => scale !== undefined);
    const isBlank = this.columns
      .filter(isEnd)
      .every((column) => isMissing(this.text(row, column).replace(/[()[\]]/g, '')));
    if (
      !hasUnits &&
      !(isBlank && this.columns.some(isEnd) && row.cells.every((cell) => !/\w/.test(cell)))
    )
      return;
    this.columns = this.columns.map((column, at) => ({
      ...column,
      scale: scales[at] ?? column.scale,
    }));
    this.unitsLine = row.line;
    this.sample.shift();
  }

  fault({ line }: { readonly line: number }, reason: string, column?: ColumnPlace): InputError {
    const place = this.source.placeOf(line);
    const items = [place.item, column && `column ${quote(column.heading)}`].filter(Boolean);
    return new InputError(reason, { ...place, item: items.join(', ') || undefined });
  }

  /** The columns that could hold a field, the best first. */
  candidates(field: Field, channel?: number): Column[] {
    return this.columns
      .filter((column) => column.field === field && column.channel === channel)
      .sort((a, b) => a.rank - b.rank);
  }

  has(...fields: Field[]): boolean {
    return this.columns.some(({ field }) => fields.includes(field));
  }

  /** Notes that a column is read, as `field` if that is not what its heading says. */
  take(column: Column, field = column.field): Column {
    this.read.add(field === column.field ? column : { ...column, field });
    return column;
  }

  readColumns(): Column[] {
    return [...this.read].sort((a, b) => a.at - b.at);
  }

  /** Takes the best column for a field. */
  column(field: Field, channel?: number): Column | undefined {
    const [best, next] = this.candidates(field, channel);
    if (next && next.rank === best.rank) {
      throw this.fault(
        this.header,
        `means the same as column ${quote(best.heading)}; choose with --column ${roleName(field)}=HEADING`,
        next,
      );
    }
    return best && this.take(best);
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
      if (isComment(cells, this.header) || line === this.unitsLine) return;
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
    const truth = !isMissing(cell) && truthNamed(cell);
    if (truth === undefined) throw this.fault(row, `${quote(cell)} is not true or false`, column);
    return truth;
  }

  /** Whether a cell is empty, or says that its value is not known. */
  isUnknown(row: Row, column: Column): boolean {
    const cell = this.text(row, column);
    if (cell === '') return true;
    // A place or a ratio that is NaN comes from a failed calculation, not from a gap in a survey.
    if (!isMissing(cell) || (/^nan$/i.test(cell) && /^(?:[xy]\d?|pdr)$/.test(column.field)))
      return false;
    this.source.warn('unknown', `${quote(cell)} and the like count as empty cells`, row.line);
    return true;
  }

  private measure(row: Row, column: Column): number {
    const cell = this.text(row, column);
    const { field, scale = 1 } = column;
    if (/\d$/.test(cell) && !/^[NSEW]/i.test(cell)) return this.parse(row, column, cell) * scale;
    const angle = field === 'lat' || field === 'lon' ? parseAngle(plainDigits(cell), field) : NaN;
    if (!Number.isNaN(angle)) return angle;
    const { digits = cell, unit = '' } = splitUnit(cell) ?? {};
    const own = scaleOf(field, unit);
    return own === undefined
      ? this.parse(row, column, cell) * scale
      : this.parse(row, column, digits) * own;
  }

  /** A cell's number in our unit, or undefined if it is not known. */
  number(row: Row, column: Column | undefined, range?: NumberRange): number | undefined {
    if (!column || this.isUnknown(row, column)) return undefined;
    const value = this.measure(row, column);
    try {
      return requireNumber(value, column.field, range);
    } catch (error) {
      throw error instanceof InputError ? this.fault(row, error.reason, column) : error;
    }
  }

  /** `digits` is the cell, or the part of it before a unit. */
  parse(row: Row, column: ColumnPlace, digits: string): number {
    const parsed = parseNumber(digits, this.isDecimalMark);
    const isGrouped = parsed === 'ambiguous' && this.groupsDigits;
    const value = isGrouped ? Number(plainDigits(digits).replace(/[.,]/, '')) : parsed;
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
