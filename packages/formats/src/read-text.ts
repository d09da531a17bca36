import { decodeText } from './decode-text.js';
import { readBytes } from './read-bytes.js';
import type { ReadTextOptions } from './read-options.js';

/**
 * Reads a text file of at most 256 MiB, gzipped or not, in UTF-8, UTF-16, UTF-32 or a code page.
 * The result has no byte-order mark, its lines end in `\n`, and it is not blank.
 */
export async function readText(file: string, options: ReadTextOptions = {}): Promise<string> {
  return decodeText(await readBytes(file), file, options);
}
