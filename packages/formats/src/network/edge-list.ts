import { InputError, quote } from '@motewise/core';
import { linesOf, type Line, type Source } from '../source.js';
import { DELIMITERS, impliedHeader, type Header } from '../table/header.js';
import { isNumber } from '../table/numbers.js';
import { splitLine } from '../table/records.js';

const SAMPLE_LINES = 1000;

const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
const valueOf = (cell: string): number => Number(cell.replace(',', '.'));

function* dataLines(source: Source): Generator<Line, undefined> {
  for (const line of linesOf(source)) if (!/^\s*[#%]/.test(line.text)) yield line;
}

function sampleOf(source: Source): Line[] {
  const lines: Line[] = [];
  for (const line of dataLines(source)) if (lines.push(line) === SAMPLE_LINES) break;
  return lines;
}

/** What a third column plainly is: ratios, or levels that only an RSSI has. */
function weightHeading(cells: readonly string[]): 'pdr' | 'rssi' | undefined {
  const values = cells.map(valueOf);
  if (values.every((value) => value >= 0 && value <= 1)) return 'pdr';
  return values.every((value) => value <= -20 && value >= -150) ? 'rssi' : undefined;
}

/** Three columns without a header are `id x y` or `src dst weight`. */
export function settleThreeColumns(source: Source, header: Header): Header['kind'] {
  const rows = sampleOf(source).map(({ text }) => splitLine(text, header.delimiter));
  const ids = new Set(rows.map(([id]) => id));
  const roles = Object.keys(source.options.columns ?? {});
  if (
    roles.some(
      (role) =>
        /^(?:pdr|rssi|distance|etx|lqi|snr)/.test(role) && source.options.columns?.[role] === '3',
    )
  )
    return 'links';
  const mayBeLinks = rows.every(
    (row) => row.length === 3 && isWhole(row[0]) && isWhole(row[1]) && row[0] !== row[1],
  );
  const thirds = rows.map((row) => row[2] ?? '');
  const isWeighted =
    weightHeading(thirds) === 'rssi' || (weightHeading(thirds) === 'pdr' && !thirds.every(isWhole));
  const repeats = rows.length - ids.size;
  if (mayBeLinks && (repeats > 1 || (repeats === 1 && isWeighted))) return 'links';
  const isChained = 2 * rows.filter((row) => ids.has(row[1])).length >= rows.length;
  const choice = 'give --format nodes or --format links';
  if (mayBeLinks && (repeats > 0 || (isWeighted && isChained))) {
    throw new InputError(
      `three columns without a header can be id x y or src dst weight; ${choice}`,
      source.placeOf(header.line),
    );
  }
  source.warn(
    'header',
    `has no header; read as id, x, y in meters${mayBeLinks ? '. For src, dst, weight give --format links' : ''}`,
  );
  return 'nodes';
}

/** Whether the first row counts the nodes and the edges below it, as some benchmark files have it. */
function isCountLine(source: Source, [first, ...rows]: readonly string[][]): boolean {
  if (first.length !== 2 || !first.every(isWhole) || rows.length === 0) return false;
  const [nodes, edges] = first.map(Number);
  let count = -1;
  for (const lines = dataLines(source); !lines.next().done;) count++;
  const fits =
    count === edges &&
    rows.every((row) => row.slice(0, 2).every((id) => isWhole(id) && Number(id) <= nodes));
  return fits && (edges >= nodes - 1 || rows[0].length > 2);
}

/** An unknown header would become an edge between two nodes that nothing else joins. */
function mayBeHeader([first, ...rows]: readonly string[][]): boolean {
  const others = new Set(rows.flat());
  return rows.length > 0 && first.every((cell) => !others.has(cell) && !/\d/.test(cell));
}

/**
 * The header for a file of `src dst` or `src dst weight` that has none, and the text to read under
 * it. Undefined if the file has another shape. `isNamed`: the user said that it holds links.
 */
export function edgeListHeader(
  whole: Source,
  isNamed: boolean,
): { source: Source; header: Header } | undefined {
  // NetworkX ends each line with the edge's attributes.
  const source = { ...whole, text: whole.text.replace(/ \{(?:'weight': ([^,}]+))?\}$/gm, ' $1') };
  const lines = sampleOf(source);
  for (const delimiter of DELIMITERS) {
    const all = lines.map(({ text }) => splitLine(text, delimiter));
    const skipped = Number(all.length > 0 && !isNamed && isCountLine(source, all));
    const rows = all.slice(skipped);
    const width = rows[0]?.length;
    const isId = (cell: string): boolean =>
      cell !== '' && (isNamed || isWhole(cell) || !isNumber(cell));
    const isEdge = (row: string[]): boolean =>
      row.length === width && isId(row[0]) && isId(row[1]) && (width === 2 || isNumber(row[2]));
    if ((width !== 2 && width !== 3) || !rows.every(isEdge)) continue;
    if (!isNamed && rows.length === 1 && !rows[0].every(isNumber)) return undefined;
    if (!isNamed && mayBeHeader(rows)) {
      const reason = `${quote(lines[0].text)} could be a header or an edge; give --column src=HEADING --column dst=HEADING for a header, or --format links for an edge`;
      throw new InputError(reason, source.placeOf(lines[0].line));
    }
    if (skipped)
      source.warn(
        'counts',
        'is read as the counts of nodes and edges; if it is an edge, give --format links',
        lines[0].line,
      );
    const weight = width === 3 ? [weightHeading(rows.map((row) => row[2])) ?? 'column 3'] : [];
    return {
      source,
      header: impliedHeader(lines[skipped], delimiter, 'links', ['src', 'dst', ...weight]),
    };
  }
  return undefined;
}
