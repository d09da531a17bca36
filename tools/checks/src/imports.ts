import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

export interface Import {
  readonly specifier: string;
  /** Where the specifier starts in the text. */
  readonly offset: number;
  /** The source file that a relative specifier names, if it exists. */
  readonly file?: string;
}

function resolveSource(importer: string, specifier: string): string | undefined {
  if (!/^\.\.?\/.*\.(js|tsx?)$/.test(specifier)) return undefined;
  const path = resolve(dirname(importer), specifier);
  return ['.ts', '.tsx', '.js'].map((end) => path.replace(/\.js$/, end)).find(existsSync);
}

/** Every import and re-export of a file, with those of types alone and the dynamic ones. */
export function importsOf(file: string, text = readFileSync(file, 'utf8')): Import[] {
  return ts.preProcessFile(text).importedFiles.map(({ fileName, pos }) => ({
    specifier: fileName,
    offset: pos,
    file: resolveSource(file, fileName),
  }));
}
