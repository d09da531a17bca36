import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { importsOf } from './imports.js';

interface Manifest {
  readonly name: string;
  readonly exports?: Record<string, string | Record<string, string>>;
}

const isSource = (file: string): boolean => /\.(tsx?|js)$/.test(file);
const isTest = (file: string): boolean => file.endsWith('.test.ts');

/** The source file behind each specifier that a workspace package exports. */
function entryPoints(files: readonly string[]): Map<string, string> {
  return new Map(
    files
      .filter((file) => file.endsWith(`${sep}package.json`))
      .flatMap((file) => {
        const { name, exports = {} } = JSON.parse(readFileSync(file, 'utf8')) as Manifest;
        return Object.entries(exports).map(([path, target]): [string, string] => [
          name + path.slice(1),
          join(
            file,
            '..',
            typeof target === 'string' ? target : (target['@motewise/source'] ?? ''),
          ),
        ]);
      }),
  );
}

/**
 * The tests among `files` that a change can affect: first those of the changed projects, then those that
 * the fewest imports part from it. All paths are absolute.
 */
export function affectedTests(
  root: string,
  files: readonly string[],
  changed: readonly string[],
): string[] {
  const entries = entryPoints(files);
  const importers = new Map<string, string[]>();
  for (const importer of files.filter(isSource)) {
    for (const { specifier, file = entries.get(specifier) } of importsOf(importer))
      if (file && !importers.get(file)?.push(importer)) importers.set(file, [importer]);
  }
  const projectOf = (file: string): string => relative(root, file).split(sep, 2).join(sep);
  // No import shows who reads a schema, a C file or a sample, so its whole project counts as changed.
  const unclear = changed.filter(
    (file) => !isSource(file) && !/(\.md|(api|wire)\.txt)$/.test(file),
  );
  const whole = new Set(unclear.map(projectOf));
  const reached = new Set([...changed, ...files.filter((file) => whole.has(projectOf(file)))]);
  for (const file of reached)
    for (const importer of importers.get(file) ?? []) reached.add(importer);

  const touched = new Set(changed.map(projectOf));
  const isFar = (file: string): number => Number(!touched.has(projectOf(file)));
  return [...reached]
    .filter((file) => isTest(file) && files.includes(file))
    .sort((a, b) => isFar(a) - isFar(b));
}
