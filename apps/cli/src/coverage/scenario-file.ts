import { InputError } from '@motewise/core';
import { readOptions } from '../input/read-options.js';

/** A JSON file that holds `list`: an object with that field, or the bare list. The package checks the rest. */
export async function readScenario(file: string, list: string): Promise<Record<string, unknown>> {
  const { readJson } = await import('@motewise/formats');
  const content = await readJson(file, readOptions());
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
