import { execFile, type ExecFileException } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError } from '@motewise/core';

const TIMEOUT_MS = 300_000;

/** Runs one step of a build. A failure carries what the program printed. */
export async function run(program: string, args: readonly string[], cwd: string): Promise<void> {
  try {
    await promisify(execFile)(program, args, { cwd, timeout: TIMEOUT_MS });
  } catch (error) {
    const { stderr, message } = error as ExecFileException;
    throw new InputError(`failed:\n${stderr?.trim() || message}`, { item: program });
  }
}
