import { statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { InputError } from '@motewise/core';

function identityOf(file: string): string | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** An input must survive, under whichever name or link it is given as the output. */
export function refuseToReplace(file: string, inputs: readonly string[]): void {
  const identity = identityOf(file);
  if (identity === undefined || !inputs.map(identityOf).includes(identity)) return;
  throw new InputError('is one of the inputs, so it will not be replaced', { file });
}

export async function writeOutput(file: string, text: string): Promise<void> {
  await writeFile(file, text).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'ENOENT' ? 'its folder does not exist' : error.message;
    throw new InputError(`cannot be written: ${cause}`, { file });
  });
}
