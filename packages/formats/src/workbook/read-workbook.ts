import { InputError, quote } from '@motewise/core';
import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { unpackXmlParts } from './unpack.js';

export interface Sheet {
  readonly name: string;
  /** As CSV, a line for each row. */
  readonly text: string;
}

const MAX_CELLS = 20_000_000;
const ADDRESS = /\sr\s*=\s*["']([^"'\d]{0,20})(\d+)/g;

/** A sheet is read as a full rectangle, so one cell in a far corner would fill the memory. */
function spannedCells(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(ADDRESS)) {
    let column = 0;
    for (const letter of letters) column = 26 * column + Math.abs(letter.charCodeAt(0) - 64);
    columns = Math.max(columns, column);
    rows = Math.max(rows, Number(digits));
  }
  return rows * columns;
}

function csvCell(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = (typeof value === 'string' ? value : '').replace(/[\r\n]+/g, ' ');
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function parseSheets(bytes: Buffer, file: string): Promise<Sheet[]> {
  const parts = unpackXmlParts(bytes, file);
  if (!parts.has('xl/workbook.xml')) {
    throw new InputError('is a zip archive, but no xlsx workbook; save it as xlsx or CSV', {
      file,
    });
  }
  let cells = 0;
  for (const [name, part] of parts) {
    if (!part.includes('sheetData')) continue;
    const xml = part.toString('latin1');
    cells += spannedCells(xml);
    // The library would read #DIV/0! as an empty cell, which to us is a silent link.
    parts.set(name, Buffer.from(xml.replace(/ t="e"(?=[^<>]{0,200}>)/g, ' t="str"'), 'latin1'));
  }
  if (cells > MAX_CELLS) {
    throw new InputError(`spans more than the limit of ${MAX_CELLS} cells`, { file });
  }
  // The library sees only what has passed the limits.
  const checked = zipSync(Object.fromEntries(parts), { level: 0 });
  const sheets = await readXlsxFile(checked.slice().buffer);
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    text: data.map((row) => row.map(csvCell).join(',')).join('\n'),
  }));
}

/** The sheets of an xlsx workbook that hold anything, or the `wanted` one. */
export async function readWorkbook(bytes: Buffer, file: string, wanted?: string): Promise<Sheet[]> {
  const all = await parseSheets(bytes, file).catch((error: Error) => {
    if (error instanceof InputError) throw error;
    throw new InputError(`is a damaged workbook: ${quote(error.message)}`, { file });
  });
  const sheets = all.filter(({ text }) => /[^\s,]/.test(text));
  if (sheets.length === 0) throw new InputError('is empty', { file });
  if (wanted === undefined) return sheets;
  const found = sheets.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found.length > 0) return found;
  const names = sheets.map(({ name }) => quote(name)).join(', ');
  throw new InputError(`has no sheet ${quote(wanted)} with data; it has ${names}`, { file });
}
