import { statSync } from 'node:fs';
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
