import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { typedEntries } from './api-text.js';
import {
  isolate,
  packageOf,
  projectOf,
  readmeExample,
  runInNode,
  typeFaults,
  undeclaredImports,
} from './isolate.fixture.js';
import { packProjects } from './pack.js';
import { publicProjects, readManifest, ROOT, SCOPE, withDependencies } from './workspace.js';

const projects = publicProjects();
const base = mkdtempSync(join(tmpdir(), 'motewise-'));
const tarballs = new Map();

beforeAll(async () => {
  const packed = await packProjects(projects, base);
  for (const [at, { manifest, folder }] of projects.entries()) {
    tarballs.set(manifest.name, packed[at]);
    isolate(base, manifest.name, packed[at], folder);
  }
});
afterAll(() => rmSync(base, { recursive: true }));

describe.each(projects.map((project) => [project.name, project]))('%s', (_, project) => {
  const { name } = project.manifest;
  const unpacked = packageOf(base, name);

  test('passes publint, ships no test, and declares all that it imports', async () => {
    const { messages, pkg } = await publint({ pkgDir: unpacked, pack: false, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
    const files = readdirSync(unpacked, { recursive: true });
    expect(files.filter((file) => /\.(test|fixture|bench)\./.test(file))).toEqual([]);
    expect(undeclaredImports(unpacked)).toEqual([]);
  });

  if (project.folder.startsWith(join(ROOT, 'packages')))
    test('installed alone, prints what its README example says', () => {
      const { code, promised } = readmeExample(unpacked);
      expect(promised, 'an example with lines that end in "// → output"').not.toEqual([]);
      const { status, stderr, printed } = runInNode(projectOf(base, name), code);
      expect({ status, printed }, stderr).toEqual({ status: 0, printed: promised });
    });
  else if (typedEntries(project).length > 0)
    test('installed alone, loads', () => {
      const { status, stderr } = runInNode(projectOf(base, name), `import '${name}';`);
      expect(status, stderr).toBe(0);
    });
});

test.each([
  ['install', 'mis'],
  ['algorithms', 'coloring'],
])('the example in docs/%s.md prints what it says', (page, name) => {
  const { code, promised } = readmeExample(join(ROOT, 'docs'), `${page}.md`);
  expect(runInNode(projectOf(base, name), code)).toEqual({
    status: 0,
    stderr: '',
    printed: promised,
  });
});

const isPortable = ({ manifest }) =>
  manifest.nx.tags.some((tag) => tag === 'layer:foundation' || tag === 'layer:algorithm');

test.each(['browser', 'node'])('examples and declarations pass strict tsc for %s', (host) => {
  const files = projects
    .filter((project) => isPortable(project) === (host === 'browser'))
    .map((project) => {
      const { name } = project.manifest;
      const imports = typedEntries(project).map(([specifier]) => `import '${specifier}';\n`);
      const file = join(projectOf(base, name), 'README-example.ts');
      writeFileSync(file, readmeExample(packageOf(base, name)).code + imports.join(''));
      return file;
    });
  expect(typeFaults(base, files, host)).toEqual([]);
});

test('each check fails on a package that leaves a dependency undeclared', () => {
  const [name, broken] = ['@motewise/geometry', join(base, 'broken')];
  for (const { manifest, folder } of withDependencies([name]))
    isolate(broken, manifest.name, tarballs.get(manifest.name), folder);
  const [project, unpacked] = [projectOf(broken, name), packageOf(broken, name)];
  const manifest = readManifest(unpacked);
  delete manifest.dependencies.kdbush;
  writeFileSync(join(unpacked, 'package.json'), JSON.stringify(manifest));
  rmSync(join(project, 'node_modules/kdbush'));

  expect(undeclaredImports(unpacked)).toEqual(['kdbush']);
  expect(runInNode(project, readmeExample(unpacked).code).stderr).toContain(
    "Cannot find package 'kdbush'",
  );
  const file = join(project, 'typed.ts');
  writeFileSync(
    file,
    `import { distance } from '${name}';\nimport '@motewise/graph';\ndistance({ x: 0, y: 0 });`,
  );
  expect(typeFaults(broken, [file], 'browser').join('\n')).toMatch(
    /'@motewise\/graph'[^]*Expected 2 arguments/,
  );
});

test("the root package depends on all that the command needs of others' packages", () => {
  const { dependencies } = readManifest(ROOT);
  const needed = withDependencies(['cli'])
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith(SCOPE));
  const list = (entries) => [...new Set(entries.map((entry) => entry.join('@')))].sort();
  expect(
    list(Object.entries(dependencies)),
    'give the root package.json the same "dependencies", with one range for each, and run npm install',
  ).toEqual(list(needed));
});
