import { withoutPasteMarks } from './decode-text.js';
import { parseJson } from './json/parse-json.js';
import type { ReadTextOptions } from './read-options.js';
import { readText } from './read-text.js';

/** Reads a JSON file, a plan for example, with the encodings and the limits of `readNetwork`. */
export async function readJson(file: string, options: ReadTextOptions = {}): Promise<unknown> {
  return parseJson(withoutPasteMarks(await readText(file, options), file), file);
}
