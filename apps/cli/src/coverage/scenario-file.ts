import { InputError, quote } from '@motewise/core';
import { readOptions } from '../input/read-options.js';
import { printWarning } from '../output/output.js';

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** These files are typed by hand and list no nodes, so a slip in an id makes a new one. */
function warnOfSlips(content: unknown, file: string): void {
  const spellings = new Map<string, string>();
  for (const id of new Set(textsIn(content))) {
    const key = id.normalize('NFKC').trim().toLowerCase().replace(/\.$/, '');
    const other = spellings.get(key);
    if (other !== undefined)
      return printWarning(
        `${file}: ${quote(other)} and ${quote(id)} look alike, but are read as two ids`,
      );
    spellings.set(key, id);
  }
}

/** A JSON file that holds `list`: an object with that field, or the bare list. The package checks the rest. */
export async function readScenario(file: string, list: string): Promise<Record<string, unknown>> {
  const { readJson } = await import('@motewise/formats');
  const content = await readJson(file, readOptions());
  warnOfSlips(content, file);
  if (Array.isArray(content)) return { [list]: content };
  if (typeof content !== 'object' || content === null || !(list in content))
    throw new InputError(`must be an object with a list "${list}"`, { file });
  const { formatVersion = 1, ...fields } = content as Record<string, unknown>;
  if (formatVersion !== 1)
    throw new InputError('has another formatVersion than 1, which this Motewise reads', { file });
  return fields;
}

/** Names `file` in the faults that a package finds in its content. */
export async function blameFile<Result>(
  file: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.reason, { file, ...error.place })
      : error;
  }
}
