import { InputError, quote } from '@motewise/core';
import type { ReadTextOptions } from './read-options.js';
import { linesOf, readSource, type Source } from './source.js';
import { findDecimalMark, parseNumber } from './table/numbers.js';

/** A problem as `@motewise/facility` takes it. Facilities and clients are numbered from "1". */
export interface OrLibraryTable {
  readonly facilities: { readonly id: string; readonly openingCost: number }[];
  readonly clients: { readonly id: string; readonly costs: number[]; readonly demand?: number }[];
}

const MAX_COSTS = 20_000_000;
const COMMENT = /^\s*#/;
const SIZES = /^\s*\d+\s+\d+\s*$/;

/** Whether the first line is two whole numbers. */
export function isOrLibrary(source: Source): boolean {
  for (const { text } of linesOf(source)) if (!COMMENT.test(text)) return SIZES.test(text);
  return false;
}

/** The file's words, however they are broken into lines. */
function* wordsOf(source: Source): Generator<{ word: string; line: number }, undefined> {
  for (const { line, text } of linesOf(source)) {
    if (COMMENT.test(text)) continue;
    for (const word of text.trim().split(/\s+/)) yield { word, line };
  }
}

export function parseOrLibrary(source: Source): OrLibraryTable {
  const { file } = source;
  const words = wordsOf(source);
  const mark = findDecimalMark(source.text.slice(0, 100_000).split(/\s+/)) ?? '.';
  let line = 1;

  /** `standIn` is a word that may take the number's place. */
  function next(what: () => string, standIn?: string): number {
    const found = words.next().value;
    if (!found)
      throw new InputError(`ends before ${what()}; the file may be truncated`, { file, line });
    line = found.line;
    if (found.word.toLowerCase() === standIn) return 0;
    const value = parseNumber(found.word.replace(/(?<=\d),$/, '.'), (seen) => seen === mark);
    if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
    const reason =
      value === 'ambiguous' ? 'has an ambiguous decimal mark' : 'must be a number, at least 0';
    throw new InputError(`${what()} ${reason}; found ${quote(found.word)}`, { file, line });
  }

  const [facilityCount, clientCount] = ['facilities', 'clients'].map((name) => {
    const count = next(() => `the number of ${name}`);
    if (Number.isInteger(count) && count > 0) return count;
    throw new InputError(`the number of ${name} must be a whole number above 0; found ${count}`, {
      file,
      line,
    });
  });
  if (facilityCount * clientCount > MAX_COSTS) {
    throw new InputError(
      `${facilityCount} × ${clientCount} costs are past the limit of ${MAX_COSTS}`,
      { file, line },
    );
  }
  const table: OrLibraryTable = { facilities: [], clients: [] };
  for (let number = 1; number <= facilityCount; number++) {
    next(() => `the capacity of facility ${number}`, 'capacity');
    table.facilities.push({
      id: String(number),
      openingCost: next(() => `the cost of facility ${number}`),
    });
  }
  for (let number = 1; number <= clientCount; number++) {
    const demand = next(() => `the demand of client ${number}`);
    const costs = table.facilities.map(({ id }) =>
      next(() => `the cost of client ${number} at facility ${id}`),
    );
    table.clients.push({ id: String(number), costs, ...(demand > 0 && { demand }) });
  }
  const extra = words.next().value;
  if (!extra) return table;
  const reason = `${quote(extra.word)} follows the last of ${clientCount} clients; check the sizes in the first line`;
  throw new InputError(reason, { file, line: extra.line });
}

/** Reads a warehouse location file of Beasley's OR-Library, leaving out the capacities. */
export async function readOrLibrary(
  file: string,
  options?: ReadTextOptions,
): Promise<OrLibraryTable> {
  return parseOrLibrary(await readSource(file, options));
}
