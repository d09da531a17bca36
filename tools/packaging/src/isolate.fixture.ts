import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { readManifest, ROOT, SCOPE } from './workspace.js';

/**
 * Each package gets an empty project under `base`, whose node_modules holds its unpacked tarball and a link
 * to each dependency that it declares. Node and tsc resolve from real paths, so nothing else is in reach,
 * not even what npm would hoist.
 */
export const projectOf = (base: string, name: string) => join(base, name.replace(SCOPE, ''));
export const packageOf = (base: string, name: string) =>
  join(projectOf(base, name), 'node_modules', name);

/** Others' packages are those that the lockfile installed for the workspace in `source`. */
export function isolate(base: string, name: string, tarball: string, source: string) {
  const unpacked = packageOf(base, name);
  mkdirSync(unpacked, { recursive: true });
  execFileSync('tar', ['-xzf', tarball, '--strip-components=1', '-C', unpacked]);
  writeFileSync(join(projectOf(base, name), 'package.json'), '{ "type": "module" }');
  for (const dependency of Object.keys(readManifest(unpacked).dependencies ?? {})) {
    const target = dependency.startsWith(SCOPE)
      ? packageOf(base, dependency)
      : [source, ROOT].map((each) => join(each, 'node_modules', dependency)).find(existsSync);
    const link = join(projectOf(base, name), 'node_modules', dependency);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link);
  }
}

/** What a package's code imports but does not declare. This sees the imports that no example reaches. */
export function undeclaredImports(unpacked: string) {
  const { name, dependencies = {} } = readManifest(unpacked);
  const imported = readdirSync(unpacked, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(js|d\.ts)$/.test(file))
    .map((file) => ts.preProcessFile(readFileSync(join(unpacked, file), 'utf8')))
    .flatMap(({ importedFiles }) => importedFiles.map(({ fileName }) => fileName))
    .filter((specifier) => !specifier.startsWith('.') && !isBuiltin(specifier))
    .map((specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
  return [...new Set(imported)].filter((each) => each !== name && !(each in dependencies));
}

/** A README's first example, and the lines that its `// → output` comments promise. */
export function readmeExample(folder: string, page = 'README.md') {
  const code = /```js\n(.*?)```/s.exec(readFileSync(join(folder, page), 'utf8'))?.[1] ?? '';
  return { code, promised: [...code.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]) };
}

export function runInNode(project: string, code: string) {
  writeFileSync(join(project, 'example.js'), code);
  const options = {
    cwd: project,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
    timeout: 100_000,
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['example.js'], options);
  return { status, stderr, printed: stdout.trimEnd().split('\n') };
}

/** The faults that strict tsc finds in `files` and in the declarations that they reach. */
export function typeFaults(base: string, files: string[], host: 'node' | 'browser') {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    lib: host === 'node' ? ['es2023'] : ['es2023', 'dom'],
    types: host === 'node' ? ['node'] : [],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  };
  writeFileSync(join(base, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const tsc = join(ROOT, 'node_modules/@typescript/native/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: base,
    encoding: 'utf8',
  });
  return status === 0 ? [] : `${stdout}${stderr}`.trimEnd().split('\n');
}
