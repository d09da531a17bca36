import { InputError, quote } from '@motewise/core';
import { readText, type ReadTextOptions } from './read-text.js';

/** Whether the parser takes all of `text`, even if it then wants more. */
function isStartOfJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)(?: \(.*\))?$/.exec(message)?.[1];
    return message.startsWith('Unexpected end') || Number(position) >= text.length;
  }
}

/** Bisects, because the parser gives no position for an unexpected token. */
function syntaxFault(text: string, file: string): InputError {
  let [good, bad] = [isStartOfJson(text) ? text.length : 0, text.length];
  while (good + 1 < bad) {
    const middle = (good + bad) >>> 1;
    if (isStartOfJson(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  const line = text.slice(0, good).split('\n').length;
  const [rest] = text.slice(good, good + 20).split('\n');
  const cause = good === text.length ? 'it ends early' : `unexpected ${quote(rest || '\n')}`;
  return new InputError(`is not valid JSON: ${cause}`, { file, line });
}

/** Reads a JSON file, a plan for example, with the encodings and the size limit of `readNetwork`. */
export async function readJson(file: string, options: ReadTextOptions = {}): Promise<unknown> {
  const text = await readText(file, options);
  try {
    return JSON.parse(text) as unknown;
  } catch {
    throw syntaxFault(text, file);
  }
}
