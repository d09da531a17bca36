import { InputError, quote } from '@motewise/core';
import { plainName } from '../dialects/dialect.js';
import { linesOf, type Line, type Source } from '../source.js';
import type { Header } from '../table/header.js';
import { BLANKS, splitLine } from '../table/records.js';
import { isTime } from '../table/times.js';
import { isMissing } from '../table/words.js';
import { isReading, isUnit } from './cells.js';
import { SENSOR_NAMES, TIME_NAMES } from './names.js';

const SAMPLE_LINES = 200;
const MAX_NOTE_ROWS = 3;
/** A comma comes last, as it may be the decimal mark. */
const DELIMITERS = ['\t', ';', '|', ','];

function isValue(cell: string): boolean {
  return isReading(cell) || isTime(cell);
}

function findDelimiter(lines: readonly Line[]): string {
  const declared = /^"?sep=(.)/i.exec(lines[0].text);
  if (declared) return declared[1];
  const rows = lines.filter(({ text }) => /\d/.test(text) && !text.startsWith('# '));
  const judged = rows.length > 0 ? rows : lines;
  const splits = (delimiter: string): boolean =>
    2 * judged.filter(({ text }) => splitLine(text, delimiter).length > 1).length > judged.length;
  return DELIMITERS.find(splits) ?? BLANKS;
}

/** The header of a table of readings. Without one, the columns are named `column 1` and so on. */
export function findSeriesHeader(
  source: Source,
): Omit<Header, 'kind'> & { readonly isImplied: boolean } {
  const lines: Line[] = [];
  for (const line of linesOf(source)) if (lines.push(line) === SAMPLE_LINES) break;
  if (lines.length === 0) throw new InputError('holds no readings', { file: source.file });
  const delimiter = findDelimiter(lines);
  // NumPy and gnuplot write the header as a comment.
  const rows = lines.map((line) => ({
    line,
    cells: splitLine(line.text.replace(/^# +/, ''), delimiter),
  }));
  const widths = rows
    .filter(({ cells }) => cells.some(isValue))
    .map(({ cells }) => cells.findLastIndex(Boolean) + 1);
  if (widths.length === 0) throw new InputError('holds no readings', { file: source.file });
  const width = widths.sort((a, b) => a - b)[widths.length >> 1];
  const full = rows.filter(
    ({ cells }) => cells.length >= width && cells.filter(Boolean).length >= Math.min(2, width),
  );
  const isKnown = (cell: string): boolean =>
    [...TIME_NAMES, ...SENSOR_NAMES].includes(plainName(cell));
  const isData = ({ cells }: (typeof rows)[number]): boolean =>
    cells.some(isValue) || cells.every(isMissing);
  const firstData = full.findIndex((row) => isData(row) && !row.cells.some(isKnown));
  const above = firstData < 0 ? full.slice(0, 1) : full.slice(0, firstData);
  // Sensors may be named by numbers, so a header can look like data; it then has some other word.
  const hasWord = (row?: (typeof rows)[number]): boolean =>
    row?.cells.some((cell) => !isValue(cell) && !isMissing(cell)) ?? false;
  const named =
    above.find(({ cells }) => cells.some(isKnown)) ??
    // A logger's own line above the header may have numbers in it.
    full
      .slice(0, MAX_NOTE_ROWS + 1)
      .find(({ cells }) => cells.some(isKnown) && !cells.some(isValue)) ??
    above.findLast(({ cells }) => 2 * cells.filter(isUnit).length <= cells.length) ??
    above.at(-1) ??
    (hasWord(full[0]) && !hasWord(full[1]) ? full[0] : undefined);
  if (named) {
    // Loggers write units, and how each column was sampled, in rows of their own.
    const below = rows.slice(rows.indexOf(named) + 1);
    const notes = below.slice(
      0,
      Math.max(
        0,
        below.findIndex(({ cells }) => cells.some(isValue)),
      ),
    );
    const isNote = ({ cells }: (typeof rows)[number]): boolean =>
      cells.some((cell) => cell !== '' && isUnit(cell)) ||
      named.cells.some((cell) => TIME_NAMES.includes(plainName(cell)));
    const last = notes.length <= MAX_NOTE_ROWS && notes.some(isNote) ? notes.at(-1) : undefined;
    if (last && notes.some(({ cells }) => !cells.every(isMissing))) {
      source.warn(
        'units',
        `${quote(notes[0].cells.filter(Boolean).join(' '))} is taken for a row of units, and skipped`,
        notes[0].line.line,
      );
    }
    return {
      headings: named.cells,
      delimiter,
      line: named.line.line,
      after: (last ?? named).line,
      isImplied: false,
    };
  }

  const { line, cells } =
    rows.find((row) => row.cells.some(isValue) && !hasWord(row)) ?? full[0] ?? rows[0];
  const after = { text: '', line: line.line - 1, next: line.next - line.text.length - 1 };
  const headings = Array.from(
    { length: Math.max(width, cells.length) },
    (_, at) => `column ${at + 1}`,
  );
  return { headings, delimiter, line: line.line, after, isImplied: true };
}
