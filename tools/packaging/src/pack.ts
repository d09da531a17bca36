import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT, withDependencies, type Project } from './workspace.js';

const TESTS = /\.(test|fixture)\.ts$/;

/** Runs the npm that started this process, if one did, and gives what it prints. */
export async function npm(cwd: string, ...args: string[]): Promise<string> {
  const script = process.env.npm_execpath;
  const [program, ...first] = script ? [process.execPath, script] : ['npm'];
  const options = { cwd, maxBuffer: 64 * 2 ** 20 };
  return (await promisify(execFile)(program, [...first, ...args], options)).stdout;
}

/** Packs built projects, and gives the tarballs' paths in the same order. */
export async function packProjects(projects: readonly Project[], into: string): Promise<string[]> {
  mkdirSync(into, { recursive: true });
  const folders = projects.map(({ folder }) => folder);
  const printed = await npm(ROOT, 'pack', '--json', '--pack-destination', into, ...folders);
  return (JSON.parse(printed) as { filename: string }[]).map((each) => join(into, each.filename));
}

/**
 * Lays the built command and our packages that it needs where the root package ships them.
 * They stay packages, since their workers, schemas and page are found by path. Everything else that
 * they need is in the root's dependencies, so that each machine gets its own native modules.
 */
export function stageCommand(): void {
  rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
  for (const { folder, manifest } of withDependencies(['cli'])) {
    const shipped = manifest.files.filter((entry) => !entry.startsWith('!'));
    for (const entry of ['package.json', ...shipped]) {
      cpSync(join(folder, entry), join(ROOT, 'dist/node_modules', manifest.name, entry), {
        recursive: true,
        filter: (path) => !TESTS.test(path),
      });
    }
  }
}
