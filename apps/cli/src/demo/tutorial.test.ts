// Runs the commands of docs/tutorial.md, and compares what they print with what the page shows.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { needTool, scratchFolder } from '@motewise/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { BIN } from '../command.fixture.js';

const SHOWN_URL = 'http://127.0.0.1:8080';
const MOTEWISE = `'${process.execPath}' '${BIN}'`;

const page = readFileSync('docs/tutorial.md', 'utf8');
const [start, ...steps] = [...page.matchAll(/```sh\n(.*?)\n```(?:\s+```text\n(.*?)\n```)?/gs)].map(
  ([, command, shown]) => ({ command, shown }),
);

/** Any number stands for any other, and `…` for what the page leaves out. */
function patternOf(shown) {
  const source = shown
    .replace(/[\\^$*+?()[\]{}|]/g, '\\$&')
    .replace(/\d+(?:[.,]\d+)*|\./g, (found) => (found === '.' ? '\\.' : '-?[\\d.,]+'))
    .replace(/ +/g, ' +')
    .replace(/\n?…\n?/g, '[^]*');
  return new RegExp(source);
}

/** As `npm start` would, but on free ports and without the build, which `npm test` has done. */
async function startSite(folder) {
  const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
  const script = scripts.start.replace(/^npm run build && motewise /, `exec ${MOTEWISE} `);
  expect(script).toMatch(/^exec /);
  expect(start.command).toMatch(/^npm start -- /);
  const command = `${start.command.replace('npm start --', script)} --http-port 0 --mqtt-port 0`;
  const child = spawn('sh', ['-c', command], { cwd: folder });
  const exited = once(child, 'close').then(([status]) => status);
  const interrupt = () => (child.kill('SIGINT'), exited);
  onTestFinished(interrupt);
  let stdout = '';
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const match = /Gateway: (\S+)\n/.exec((stdout += chunk));
      if (match) resolve(match[1]);
    });
    void text(child.stderr).then((message) => reject(new Error(message)));
  });
  return { url, stdout, interrupt };
}

it('the tutorial leads from npm start to a repaired site and a CSV file', async (context) => {
  needTool(context, 'curl');
  const folder = scratchFolder();
  const { url, stdout, interrupt } = await startSite(folder);
  expect(stdout).toMatch(patternOf(start.shown));
  const get = async (path) => (await fetch(url + path)).json();
  const childrenOf = async (relay) =>
    (await get('/api/plan')).nodes.filter(({ parent }) => parent === relay).map(({ id }) => id);
  expect(await childrenOf('43')).toEqual(['36', '37', '44']);

  for (const { command, shown } of steps) {
    const script = command.replaceAll(SHOWN_URL, url).replaceAll('npx motewise', MOTEWISE);
    const options = { cwd: folder, env: { ...process.env, no_proxy: '127.0.0.1' } };
    const printed = await promisify(execFile)('sh', ['-ec', script], options);
    if (shown) expect(printed.stdout, command).toMatch(patternOf(shown));
    // Here the reader watches the map.
    if (command.includes('/kill'))
      await expect
        .poll(() => get('/api/status'), { timeout: 60_000, interval: 250 })
        .toMatchObject({ phase: 'running', planVersion: 2 });
  }

  expect(await childrenOf('43')).toEqual([]);
  const rows = readFileSync(`${folder}/readings.csv`, 'utf8').trim().split('\n').slice(1);
  expect(new Set(rows.map((row) => row.split(',')[0])).size).toBe(49);
  expect(await interrupt()).toBe(0);
});
