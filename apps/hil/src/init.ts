import { existsSync, realpathSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RigError } from './rig-error.js';

const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
/** By the name that each gets. No test runner may take the template for one of this package's tests. */
const TEMPLATES = {
  'rig.yaml': 'rig.yaml',
  'firmware.mjs': 'firmware.mjs',
  'board.test.ts': 'board.ts.txt',
};

/** Leads an editor to this package's types, wherever it is installed. */
function tsconfigFor(folder: string): string {
  const types = (name: string): string[] => [
    relative(folder, join(PACKAGE, 'dist', `${name}.d.ts`)).replace(/^(?!\.\.\/)/, './'),
  ];
  const compilerOptions = {
    ...{ target: 'es2023', module: 'preserve', strict: true, noEmit: true, skipLibCheck: true },
    paths: { '@motewise/hil': types('index'), '@motewise/hil/vitest': types('vitest') },
  };
  return `${JSON.stringify({ compilerOptions, include: ['**/*.test.ts'] }, null, 2)}\n`;
}

/** Writes a rig of one board, a test that passes, and a `tsconfig.json`. It replaces no file, and gives those that it wrote. */
export async function initRig(folder: string): Promise<string[]> {
  const files = [...Object.keys(TEMPLATES), 'tsconfig.json'].map((name) => join(folder, name));
  const taken = files.find((file) => existsSync(file));
  if (taken) throw new RigError(`${taken}: exists: remove it, or name another folder`);
  const texts = await Promise.all(
    Object.values(TEMPLATES).map((name) => readFile(join(PACKAGE, 'template', name), 'utf8')),
  );
  try {
    await mkdir(folder, { recursive: true });
    texts.push(tsconfigFor(realpathSync(folder)));
    for (const [at, file] of files.entries()) await writeFile(file, texts[at], { flag: 'wx' });
  } catch (error) {
    throw new RigError(`${folder}: cannot be written: ${(error as Error).message}`);
  }
  return files;
}
