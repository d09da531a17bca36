import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { npm } from './pack.js';

const INSTALL_LIMIT_MS = 900_000;
const FREE_PORTS = ['--http-port', '0', '--mqtt-port', '0'];

/** Has npm install what `source` gives into an empty project outside the checkout, and tries the command there. */
export function testInstalledCommand(source: (project: string) => Promise<string>) {
  const project = join(tmpdir(), `motewise-${randomUUID()}`);
  const bin = join(project, 'node_modules/.bin/motewise');
  // No NODE_PATH or NODE_OPTIONS may lead back to the checkout.
  const options = { cwd: project, env: { PATH: process.env.PATH, HOME: project, NO_COLOR: '1' } };
  const run = async (...args: string[]) => (await promisify(execFile)(bin, args, options)).stdout;

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    await npm(project, 'install', '--prefer-offline', '--no-audit', await source(project));
  }, INSTALL_LIMIT_MS);
  afterAll(() => rmSync(project, { recursive: true }));

  test('a verb solves with HiGHS', async () => {
    writeFileSync(join(project, 'fence.csv'), 'id,x\nwest,0.25\neast,0.75\n');
    const { lifetime, optimal } = JSON.parse(
      await run('lifetime', 'fence.csv', '--length', '1', '--json'),
    );
    expect(lifetime).toBeCloseTo(4);
    expect(optimal).toBe(true);
  });

  test('the demo delivers its readings and serves the dashboard', async () => {
    writeFileSync(join(project, 'nodes.csv'), 'id,x,y\nsink,0,0\nhall,10,0\nlab,20,0\n');
    const site = ['nodes.csv', '--range', '12', '--sink', 'sink'];
    const demo = spawn(bin, ['demo', ...site, '--json', ...FREE_PORTS], options);
    const closed = once(demo, 'close');
    onTestFinished(() => (demo.kill(), closed));
    let [stdout, stderr] = ['', ''];
    demo.stdout.on('data', (chunk) => (stdout += chunk));
    const url = await new Promise((resolve, reject) => {
      demo.stderr.on('data', (chunk) => {
        const found = /Gateway: (\S+)\n/.exec((stderr += chunk));
        if (found) resolve(found[1]);
      });
      void closed.then(() => reject(new Error(stderr)));
    });

    const page = await (await fetch(url)).text();
    const script = await fetch(new URL(/<script[^>]* src="(.*?)"/.exec(page)[1], url));
    expect([script.status, script.headers.get('content-type')]).toEqual([
      200,
      expect.stringContaining('javascript'),
    ]);
    expect(await (await fetch(`${url}/api/nodes`)).text()).toContain('"lab"');
    demo.kill();
    expect(await closed).toEqual([0, null]);
    const { planned } = JSON.parse(stdout);
    expect(planned.taken).toBeGreaterThan(0);
    expect(planned.delivered).toBe(planned.taken);
  });

  test(
    'the virtual rig passes',
    async () => {
      cpSync(join(project, 'node_modules/motewise/hil-rigs'), join(project, 'hil-rigs'), {
        recursive: true,
      });
      // The whole suite runs on this rig anyway.
      expect(await run('hil', 'run', 'hil-rigs/virtual', '--only', 'nodes join')).toMatch(
        /Tests +\d+ passed/,
      );
    },
    INSTALL_LIMIT_MS,
  );
}
