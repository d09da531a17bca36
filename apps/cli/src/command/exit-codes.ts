import { InputError } from '@motewise/core';
import { CommanderError } from 'commander';
import { printNotice } from '../output/output.js';

export const EXIT = {
  done: 0,
  checkFailed: 1,
  badInput: 2,
  /** EX_SOFTWARE of sysexits.h: a script must not take our bug for a verdict on its input. */
  internalError: 70,
} as const;

/** Reports an error that ended a verb, and returns the exit code for it. */
export function exitCodeFor(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    printNotice(error.message);
    return EXIT.badInput;
  }
  console.error('motewise: internal error:', error);
  return EXIT.internalError;
}
