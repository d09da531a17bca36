/** The decimal mark that a table is seen to use, where it shows one. */
export type DecimalMark = '.' | ',' | undefined;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const DECIMAL = /^[+−-]?\d+[.,]\d+$/;
/** `1,234` and `1.234` are a thousand in one country and little over one in the next. */
const AMBIGUOUS = /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** The mark that these cells show beyond doubt. A point wins where both occur. */
export function findDecimalMark(cells: readonly string[]): DecimalMark {
  return (['.', ','] as const).find((mark) =>
    cells.some((cell) => cell.includes(mark) && DECIMAL.test(cell) && !AMBIGUOUS.test(cell)),
  );
}

/** The decimal mark of cells such as `1,234.5`, which also show that the other mark groups digits. */
export function findMarkBesideGroups(cells: readonly string[]): DecimalMark {
  const marks = new Set(
    cells.flatMap((cell) => /^[+−-]?\d{1,3}(?:([.,])\d{3})+(?!\1)([.,])\d+$/.exec(cell)?.[2] ?? []),
  );
  return marks.size === 1 ? (['.', ','] as const).find((mark) => marks.has(mark)) : undefined;
}

/** In ASCII, with the minus in front: accountants write `(5)` or `5-`. */
export function plainDigits(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/[−–]/, '-')
    .replace(/^\((\d[\d.,' ]*)\)$|^(\d[\d.,' ]*)-$/, '-$1$2');
}

/** Reads a number as a spreadsheet in any locale writes it. NaN if it is none. */
export function parseNumber(
  cell: string,
  isDecimalMark: (mark: string) => boolean,
): number | 'ambiguous' {
  const mark = cell.length > 4 ? cell[cell.length - 4] : '';
  if ((mark === '.' || mark === ',') && !isDecimalMark(mark) && AMBIGUOUS.test(cell))
    return 'ambiguous';
  if (PLAIN.test(cell)) return Number(cell);
  const signed = plainDigits(cell);
  if (signed !== cell) return parseNumber(signed, isDecimalMark);
  const pointed = signed.replace(',', '.');
  if (PLAIN.test(pointed)) return Number(pointed);
  const grouped = GROUPED.exec(signed);
  return grouped ? Number(`${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}`) : NaN;
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, () => true));
}

const WITH_UNIT = /^([+−-]?[\d.,]*\d)\s?((?:[°%℃℉‰]|\p{L})[\p{L}°%/·]{0,9}[23²³]?)$/u;

/** The two parts of a cell such as `20.5 °C`. */
export function splitUnit(cell: string): { digits: string; unit: string } | undefined {
  const parts = WITH_UNIT.exec(cell);
  return parts && isNumber(parts[1]) && !PLAIN.test(cell)
    ? { digits: parts[1], unit: parts[2] }
    : undefined;
}
