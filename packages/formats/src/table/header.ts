import { linesOf, type Line, type Source } from '../source.js';
import { recognizeColumns, type Field } from './columns.js';
import { parseNumber } from './numbers.js';
import { BLANKS, splitLine, type Layout } from './records.js';

export interface Header extends Layout {
  readonly kind: 'nodes' | 'links';
  readonly headings: readonly string[];
  readonly line: number;
}

const DELIMITERS = [',', ';', '\t', '|', BLANKS];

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

function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, () => true));
}

/** `id x y` without a header, as the Intel lab's file has it. */
function impliedHeader({ text, line, next }: Line): Header | undefined {
  const delimiter = DELIMITERS.find((candidate) => {
    const cells = splitLine(text, candidate);
    return cells.length === 3 && isNumber(cells[1]) && isNumber(cells[2]);
  });
  if (delimiter === undefined) return undefined;
  const after = { text: '', line: line - 1, next: next - text.length - 1 };
  return { kind: 'nodes', headings: ['id', 'x', 'y'], delimiter, line, after };
}

/** One line as a header, with the count of the fields that it names. */
function readHeader(
  candidate: Line,
  delimiters: readonly string[],
  wanted?: Header['kind'],
): { header: Header; score: number } | undefined {
  // NumPy and gnuplot write the header as a comment.
  const text = candidate.text.replace(/^# */, '');
  let best: { header: Header; score: number } | undefined;
  for (const delimiter of delimiters) {
    const headings = splitLine(text, delimiter);
    const fields = recognizeColumns(headings).map(({ field }) => field);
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
    else if (!/^\s*#/.test(candidate.text)) firstRow ??= candidate;
    const found = readHeader(candidate, delimiters, wanted);
    if (found && found.score > (best?.score ?? 0)) best = found;
  }
  const implied = firstRow && impliedHeader(firstRow);
  if (!implied || (best && best.score > 1)) return best?.header;
  source.warn('header', 'has no header; read as id, x, y in meters');
  return implied;
}
