import { InputError, quote } from '@motewise/core';
import { linesOf, type Line, type Source } from '../source.js';
import { listOf } from './choices.js';
import { recognizeColumns, type Headings } from './columns.js';
import type { Field } from './fields.js';
import { isNumber } from './numbers.js';
import { BLANKS, splitLine, type Layout } from './records.js';

export interface Header extends Layout, Headings {
  readonly kind: 'nodes' | 'links';
  readonly line: number;
}

export const DELIMITERS = [',', ';', '\t', '|', BLANKS];

/** Titles and notes may stand above the header, on up to this many lines. */
const MAX_PREAMBLE_LINES = 100;
const MAX_HEADER_LENGTH = 20_000;

function kindOf(fields: readonly Field[], wanted?: Header['kind']): Header['kind'] | undefined {
  const hasPairs = fields.includes('src') && fields.includes('dst');
  const hasIds = fields.includes('id');
  if (!hasPairs || !hasIds) return hasPairs ? 'links' : hasIds ? 'nodes' : undefined;
  // A node table may count packets under tx and rx.
  return wanted ?? (fields.includes('x') || fields.includes('lat') ? 'nodes' : 'links');
}

/** The header that a file would have, whose first row is `first`. */
export function impliedHeader(
  first: Line,
  delimiter: string,
  kind: Header['kind'],
  headings: readonly string[],
): Header {
  const { text, line, next } = first;
  const after = { text: '', line: line - 1, next: next - text.length - 1 };
  return { kind, headings, delimiter, line, after, isImplied: true };
}

/** `id x y` without a header, as the Intel lab's file has it. */
function positionsHeader(first: Line): Header | undefined {
  const delimiter = DELIMITERS.find((candidate) => {
    const cells = splitLine(first.text, candidate);
    return cells.length === 3 && isNumber(cells[1]) && isNumber(cells[2]);
  });
  return delimiter === undefined
    ? undefined
    : impliedHeader(first, delimiter, 'nodes', ['id', 'x', 'y']);
}

/** The header of a file that has none, where the user named its columns by number. */
function numberedHeader(
  { options }: Source,
  first: Line,
  wanted?: Header['kind'],
): Header | undefined {
  for (const delimiter of DELIMITERS) {
    const headings = splitLine(first.text, delimiter).map((_, at) => `column ${at + 1}`);
    const { columns } = recognizeColumns({ headings, isImplied: true }, options.columns);
    const kind = kindOf(
      columns.map(({ field }) => field),
      wanted,
    );
    if (kind && columns.length > 1) return impliedHeader(first, delimiter, kind, headings);
  }
  return undefined;
}

/** One line as a header, with the count of the fields that it names. */
function readHeader(
  { options }: Source,
  candidate: Line,
  delimiters: readonly string[],
  wanted?: Header['kind'],
): { header: Header; score: number } | undefined {
  // NumPy and gnuplot write the header as a comment.
  const text = candidate.text.replace(/^[#%] *(?=[^,;\t|])/, '');
  const choices = Object.fromEntries(
    Object.entries(options.columns ?? {}).filter(([, heading]) => !/^\d+$/.test(heading)),
  );
  let best: { header: Header; score: number } | undefined;
  for (const delimiter of delimiters) {
    const headings = splitLine(text, delimiter);
    const fields = recognizeColumns({ headings }, choices).columns.map(({ field }) => field);
    const kind = kindOf(fields, wanted);
    // Any sentence or heading splits at blanks, so they are the last resort, for lines of our words.
    if (delimiter === BLANKS && (best || fields.length * 2 <= headings.length)) continue;
    const score = new Set(fields).size;
    if (!kind || score <= (best?.score ?? 0)) continue;
    best = { header: { kind, headings, delimiter, line: candidate.line, after: candidate }, score };
  }
  return best;
}

/**
 * Finds the line near the top that names the most columns we know, so a title that happens to hold
 * such a word loses to the real header below it. `wanted` settles a table that could be either kind.
 */
export function findHeader(
  source: Source,
  wanted?: Header['kind'],
  after?: Line,
): Header | undefined {
  let best: ReturnType<typeof readHeader>;
  let firstRow: Line | undefined;
  let delimiters = DELIMITERS;
  let seen = 0;
  for (const candidate of linesOf(source, after)) {
    if (++seen > MAX_PREAMBLE_LINES) break;
    if (candidate.text.length > MAX_HEADER_LENGTH) continue;
    const declared = /^"?sep=(.)/i.exec(candidate.text);
    if (declared) delimiters = [declared[1]];
    else if (!/^\s*[#%]/.test(candidate.text)) firstRow ??= candidate;
    const found = readHeader(source, candidate, delimiters, wanted);
    if (found && found.score > (best?.score ?? 0)) best = found;
  }
  if (!firstRow || (best && best.score > 1)) return best?.header;
  return numberedHeader(source, firstRow, wanted) ?? positionsHeader(firstRow) ?? best?.header;
}

/** For a file without the header that its reader needs: what it has, and how to name its columns. */
export function missingHeader(source: Source, expected: string): InputError {
  const [first] = linesOf(source);
  if (!first)
    return new InputError(`expected ${expected}, but the file has no rows`, { file: source.file });
  const headings = DELIMITERS.slice(0, -1)
    .map((delimiter) => splitLine(first.text, delimiter))
    .find(({ length }) => length > 1);
  const found = headings
    ? `its columns are ${listOf(headings)}`
    : `the file starts with ${quote(first.text)}`;
  const advice =
    'say which column is what, as in --column id=HEADING or --column src=HEADING --column dst=HEADING';
  return new InputError(
    `expected ${expected}, but ${found}; ${advice}`,
    source.placeOf(first.line),
  );
}
