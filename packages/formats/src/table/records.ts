import { InputError } from '@motewise/core';
import { CsvError, parse, type Options } from 'csv-parse/sync';
import { linesOf, MAX_LINE_LENGTH, type Line, type Source } from '../source.js';

/** As a delimiter, this stands for any run of blanks. */
export const BLANKS = ' ';

/** Where a table's records are, and what separates their cells. */
export interface Layout {
  readonly delimiter: string;
  /** The line above the first record. */
  readonly after?: Line;
}

function dialect(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: '\n',
    trim: delimiter !== BLANKS,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: MAX_LINE_LENGTH,
  };
}

function tidy(cells: string[], delimiter: string): string[] {
  const trimmed = cells.map((cell) => cell.trim());
  return delimiter === BLANKS ? trimmed.filter((cell) => cell !== '') : trimmed;
}

function splitUnquoted(text: string, delimiter: string): string[] {
  return delimiter === BLANKS ? text.trim().split(/\s+/) : tidy(text.split(delimiter), delimiter);
}

/** The cells of one line, or none if its quoting does not fit this delimiter. */
export function splitLine(text: string, delimiter: string): string[] {
  if (!text.includes('"')) return splitUnquoted(text, delimiter);
  try {
    return tidy(parse(text, dialect(delimiter))[0] ?? [], delimiter);
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

/** Visits up to `limit` records, with their cells trimmed and the line that each starts on. */
export function forEachRecord(
  source: Source,
  { delimiter, after }: Layout,
  visit: (cells: string[], line: number) => void,
  limit = Infinity,
): void {
  const body = source.text.slice(after?.next ?? 0);
  // Traces are large and never quoted, and splitting is several times as fast as the CSV parser.
  if (!body.includes('"')) {
    for (const { text, line } of linesOf(source, after)) {
      if (limit-- === 0) return;
      visit(splitUnquoted(text, delimiter), line);
    }
    return;
  }
  const firstLine = (after?.line ?? 0) + 1;
  let line = firstLine;
  try {
    parse(body, {
      ...dialect(delimiter),
      to: limit === Infinity ? -1 : limit,
      on_record(cells, { lines }) {
        visit(tidy(cells, delimiter), line);
        line = firstLine + lines;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const reason = 'a quoted cell is not closed, or has text after its closing quote';
    throw new InputError(reason, { file: source.file, line });
  }
}
