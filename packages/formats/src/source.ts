import { InputError } from '@motewise/core';
import { readText, type ReadTextOptions } from './read-text.js';

/** A decoded file: what every parser takes. */
export interface Source {
  readonly file: string;
  readonly text: string;
  /** Passes on the first warning of each `kind` only, so a large file cannot flood a terminal. */
  warn(kind: string, reason: string, line?: number): void;
}

export interface Line {
  /** Counts from 1. */
  readonly line: number;
  readonly text: string;
  /** Where the next line starts in the file's text. */
  readonly next: number;
}

export const MAX_LINE_LENGTH = 1_000_000;

export async function readSource(file: string, options: ReadTextOptions = {}): Promise<Source> {
  const warned = new Set<string>();
  return {
    file,
    text: await readText(file, options),
    warn(kind, reason, line) {
      if (warned.has(kind)) return;
      warned.add(kind);
      options.onWarning?.(`${line === undefined ? file : `${file}:${line}`}: ${reason}`);
    },
  };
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
