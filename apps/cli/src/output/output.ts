import type { Progress } from '@motewise/core';
import { writeOutput } from './output-file.js';
import { printable } from './table.js';

export interface OutputFlags {
  readonly json?: boolean;
  readonly svg?: string;
}

const CLEAR_LINE = '\r\x1b[K';
let progressShown = false;

/** Keeps one line on a terminal up to date. A log file gets nothing. */
export function showProgress({ stage, fraction }: Progress): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`${CLEAR_LINE}${stage} ${Math.floor(fraction * 100)}%`);
  progressShown = true;
}

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** One line on stderr. */
export function printNotice(message: string): void {
  clearProgress();
  process.stderr.write(`motewise: ${printable(message)}\n`);
}

export function printWarning(message: string): void {
  printNotice(`warning: ${message}`);
}

/** A verb's result, in each form that a user can ask for. */
export interface Result {
  readonly json: object;
  readonly text: () => string;
  readonly svg?: () => string;
}

/** Prints before it draws, so that a wrong `--svg` path does not lose a long search. */
export async function printResult(flags: OutputFlags, result: Result): Promise<void> {
  clearProgress();
  process.stdout.write(`${flags.json ? JSON.stringify(result.json) : result.text()}\n`);
  if (flags.svg !== undefined && result.svg) await writeOutput(flags.svg, result.svg());
}
