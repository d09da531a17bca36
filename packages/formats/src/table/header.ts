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

function kindOf(fields: readonly Field[]): Header['kind'] | undefined {
  if (fields.includes('src') && fields.includes('dst')) return 'links';
  return fields.includes('id') ? 'nodes' : undefined;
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

/**
 * Finds the line and the delimiter that name the most columns we know, among the first
 * lines. A title that happens to hold such a word loses to the real header below it.
 */
export function findHeader(source: Source, after?: Line): Header | undefined {
  let best: Header | undefined;
  let bestScore = 0;
  let delimiters = DELIMITERS;
  let seen = 0;
  for (const candidate of linesOf(source, after)) {
    if (++seen > MAX_PREAMBLE_LINES) break;
    const declared = /^"?sep=(.)/i.exec(candidate.text);
    if (declared) delimiters = [declared[1]];
    if (seen === 1 && !/^\s*#\s/.test(candidate.text)) best = impliedHeader(candidate);
    for (const delimiter of delimiters) {
      const headings = splitLine(candidate.text, delimiter);
      const fields = recognizeColumns(headings).map(({ field }) => field);
      const kind = kindOf(fields);
      // Any sentence splits at blanks, so there most of the words must be ours.
      const isProse = delimiter === BLANKS && fields.length * 2 <= headings.length;
      const score = new Set(fields).size;
      if (!kind || isProse || score <= bestScore) continue;
      best = { kind, headings, delimiter, line: candidate.line, after: candidate };
      bestScore = score;
    }
  }
  if (best && bestScore === 0) source.warn('header', 'has no header; read as id, x, y in meters');
  return best;
}
