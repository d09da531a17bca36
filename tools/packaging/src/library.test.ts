import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CHROMIUM_FLAGS, needTool } from '@motewise/test-support';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { readmeExample, runInNode } from './isolate.fixture.js';
import { npm } from './pack.js';
import { ROOT } from './workspace.js';

const project = mkdtempSync(join(tmpdir(), 'motewise-'));
const exampleOf = (name) => readmeExample(join(project, 'node_modules/@motewise', name));

/** `npm run tarballs` but for its build. */
const tarballs = (...args) =>
  promisify(execFile)(
    process.execPath,
    ['--import', 'tsx', 'tools/packaging/src/run-pack.ts', ...args],
    {
      cwd: ROOT,
      env: { ...process.env, INIT_CWD: project },
    },
  );

// The steps of docs/install.md.
beforeAll(async () => {
  await tarballs('vendor', 'coloring', '@motewise/coverage');
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  const files = readdirSync(join(project, 'vendor')).map((file) => `./vendor/${file}`);
  await npm(project, 'install', '--prefer-offline', '--no-audit', ...files);
});
afterAll(() => rmSync(project, { recursive: true }));

test('npm installs a package from the tarballs of it and its dependencies', () => {
  expect(readdirSync(join(project, 'node_modules/@motewise'))).not.toContain('planner');
  const { code, promised } = exampleOf('coloring');
  expect(runInNode(project, code)).toEqual({ status: 0, stderr: '', printed: promised });
});

test('a misspelled package is refused with the names that there are', async () => {
  await expect(tarballs('vendor', 'colouring')).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^there is no package "colouring"; the packages are .*coloring/),
  });
});

test('bundled examples run in Chromium, one of them on HiGHS', async (context) => {
  const executablePath = needTool(context, 'chromium');
  const files = new Map([
    ['/', ['text/html', '<link rel="icon" href="data:,">']],
    [
      '/highs.wasm',
      ['application/wasm', readFileSync(join(project, 'node_modules/highs/build/highs.wasm'))],
    ],
  ]);
  const server = createServer((request, response) => {
    const [type, body] = files.get(request.url) ?? ['text/plain'];
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  onTestFinished(() => browser.close());

  for (const name of ['coloring', 'coverage']) {
    const { code, promised } = exampleOf(name);
    const { outputFiles } = await build({
      stdin: { contents: code, resolveDir: project },
      bundle: true,
      format: 'esm',
      platform: 'browser',
      // HiGHS names Node's modules, and loads them only in Node.
      external: name === 'coverage' ? ['node:*'] : [],
      write: false,
    });
    files.set(`/${name}.js`, ['text/javascript', outputFiles[0].text]);
    const page = await browser.newPage();
    const printed = [];
    page.on('console', (line) => printed.push(line.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(`import('/${name}.js')`);
    expect(printed).toEqual(promised);
  }
});
