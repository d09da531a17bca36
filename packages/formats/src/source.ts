import { InputError, quote, type InputPlace } from '@motewise/core';
import { decodeText, withoutPasteMarks } from './decode-text.js';
import { readBytes } from './read-bytes.js';
import type { ReadTextOptions } from './read-options.js';
import { requireKnownRoles } from './table/choices.js';

/** A decoded file: what every parser takes. */
export interface Source {
  readonly file: string;
  readonly text: string;
  readonly options: ReadTextOptions;
  /** Passes on the first warning of each `kind` only, so a large file cannot flood a terminal. */
  warn(kind: string, reason: string, line?: number): void;
  /** Says how the file was understood. */
  tell(understanding: string): void;
  /** Where a line of the text came from. */
  placeOf(line?: number): InputPlace;
}

export interface Line {
  /** Counts from 1. */
  readonly line: number;
  readonly text: string;
  /** Where the next line starts in the file's text. */
  readonly next: number;
}

export const MAX_LINE_LENGTH = 1_000_000;

function createSource(file: string, text: string, options: ReadTextOptions): Source {
  const warned = new Set<string>();
  return {
    file,
    text: withoutPasteMarks(text, file),
    options,
    tell: (understanding) => options.onRead?.(`${file}: ${understanding}`),
    placeOf: (line) => ({ file, line }),
    warn(kind, reason, line) {
      if (warned.has(kind)) return;
      warned.add(kind);
      options.onWarning?.(`${line === undefined ? file : `${file}:${line}`}: ${reason}`);
    },
  };
}

/** A text file as one source, or a workbook as one for each sheet. */
export async function readSources(file: string, options: ReadTextOptions = {}): Promise<Source[]> {
  requireKnownRoles(options);
  const bytes = await readBytes(file);
  if (bytes.toString('latin1', 0, 4) !== 'PK\x03\x04') {
    return [createSource(file, decodeText(bytes, file, options), options)];
  }
  const { readWorkbook } = await import('./workbook/read-workbook.js');
  const sheets = await readWorkbook(bytes, file, options.sheet);
  // Numbers in cells are numbers already, whatever mark the spreadsheet shows them with.
  const plain = { ...options, decimal: undefined };
  return sheets.map(({ name, text }) =>
    createSource(sheets.length > 1 ? `${file}, sheet ${quote(name)}` : file, text, plain),
  );
}

/** For readers of a single table. */
export async function readSource(file: string, options: ReadTextOptions = {}): Promise<Source> {
  const [first, ...others] = await readSources(file, options);
  if (others.length > 0) first.warn('sheet', 'only this sheet is read; --sheet names another');
  return first;
}

/** The lines that are not blank, from the start or from the one after `after`. */
export function* linesOf({ file, text }: Source, after?: Line): Generator<Line, undefined> {
  for (let start = after?.next ?? 0, line = (after?.line ?? 0) + 1; start < text.length; line++) {
    const lineFeed = text.indexOf('\n', start);
    const end = lineFeed < 0 ? text.length : lineFeed;
    if (end - start > MAX_LINE_LENGTH) {
      const reason = `the line is longer than the limit of ${MAX_LINE_LENGTH} characters`;
      throw new InputError(reason, { file, line });
    }
    const content = text.slice(start, end);
    start = end + 1;
    if (content.trim() !== '') yield { line, text: content, next: start };
  }
}
