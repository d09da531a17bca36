import type { Readable, Writable } from 'node:stream';
import { ConsoleError, type BoardConsole } from './console.js';

const LOOK_MS = 50;
/** When the input has ended, as a pipe's does, the board's answer is still to come. */
const AFTER_INPUT_MS = { quiet: 1000, longest: 10_000 };

export interface Terminal {
  readonly input: Readable;
  readonly output: Writable;
  /** Ends the session at once. */
  readonly signal?: AbortSignal;
}

/** Joins a console to a pair of streams, and keeps the board's time running. Resolves with why it stopped, if it did. */
export async function attachTerminal(
  console: BoardConsole,
  { input, output, signal }: Terminal,
): Promise<string | undefined> {
  let [quietMs, sinceEndMs] = [0, 0];
  const stop = console.follow((text) => {
    quietMs = 0;
    output.write(text);
    console.clear();
  });
  function send(bytes: Buffer): void {
    quietMs = 0;
    try {
      console.write(bytes);
    } catch (error) {
      output.write(`[${(error as Error).message}]\n`);
    }
  }
  input.on('data', send);
  try {
    while (!signal?.aborted && output.writable) {
      await console.expectNone(/(?!)/, { timeoutMs: LOOK_MS });
      if (!input.readableEnded) continue;
      [quietMs, sinceEndMs] = [quietMs + LOOK_MS, sinceEndMs + LOOK_MS];
      if (quietMs > AFTER_INPUT_MS.quiet || sinceEndMs > AFTER_INPUT_MS.longest) break;
    }
    return undefined;
  } catch (error) {
    if (error instanceof ConsoleError && error.ending) return error.ending;
    throw error;
  } finally {
    stop();
    input.off('data', send).pause();
  }
}
