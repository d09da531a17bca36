import { statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { InputError } from '@motewise/core';

function holdsData(file: string): boolean {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size > 0;
  } catch {
    return false;
  }
}

/** In `--svg nodes.csv links.csv` the drawing's name was forgotten; the input must survive that. */
export function requireSvgTarget(file: string): string {
  if (/\.svg$/i.test(file) || !holdsData(file)) return file;
  throw new InputError('exists and is not an .svg file, so --svg will not replace it', { file });
}

export async function writeSvg(file: string, svg: string): Promise<void> {
  await writeFile(file, svg).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'ENOENT' ? 'its folder does not exist' : error.message;
    throw new InputError(`cannot be written: ${cause}`, { file });
  });
}
