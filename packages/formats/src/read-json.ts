import { parseJson } from './parse-json.js';
import type { ReadTextOptions } from './read-options.js';
import { readText } from './read-text.js';

/** Reads a JSON file, a plan for example, with the encodings and the limits of `readNetwork`. */
export async function readJson(file: string, options: ReadTextOptions = {}): Promise<unknown> {
  return parseJson(await readText(file, options), file);
}
