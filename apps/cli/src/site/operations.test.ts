import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { serve, SITE, workspace } from '../command.fixture.js';

it('init sets up a gateway that wants its token, and access adds and removes others', async () => {
  const site = workspace();
  const [token] = /mw_\S+/.exec((await site.run('init', 'my 100% site', '--site', '007')).stdout);
  expect(await site.run('init', 'my 100% site')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists already'),
  });
  const unit = readFileSync(join(site.folder, 'my 100% site/motewise.service'), 'utf8');
  expect(unit).toMatch(/^ExecStart=.* "gateway" "--config" "\/.*\/my 100%% site\/motewise.yaml"$/m);

  const config = ['--config', 'my 100% site/motewise.yaml'];
  const { url } = await serve(site, 'gateway', ...config);
  const status = (secret) =>
    fetch(`${url}/api/status`, { headers: { authorization: `Bearer ${secret}` } });
  expect(await (await status(token)).json()).toMatchObject({ site: '007' });
  const added = (
    await site.run('access', 'add', 'grafana', '--role', 'read', ...config)
  ).stdout.trim();
  await expect.poll(async () => (await status(added)).status, { timeout: 60_000 }).toBe(200);
  await site.run('access', 'remove', 'admin', ...config);
  await expect.poll(async () => (await status(token)).status, { timeout: 60_000 }).toBe(401);
  expect(JSON.parse((await site.run('access', 'list', '--json', ...config)).stdout)).toEqual({
    credentials: [{ name: 'grafana', role: 'read' }],
  });
});

it('takes a setting from a flag, or else the environment, or else the file', async () => {
  const site = workspace({ 'motewise.yaml': 'site: filed\nhttpPort: 1\nmaxNodes: 5\n' });
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('MOTEWISE_SITE', '007').stubEnv('MOTEWISE_HTTP_PORT', '2');
  const gateway = await serve(site, 'gateway', '--config', 'motewise.yaml');
  expect(await gateway.get('/api/status')).toMatchObject({ site: '007' });
  vi.stubEnv('MOTEWISE_MAX_NODES', 'many');
  expect(await site.run('gateway')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('MOTEWISE_MAX_NODES: '),
  });
});

it('a damaged store is refused, and restore brings back what export showed', async () => {
  const site = workspace(SITE);
  const run = (line) => site.run(...line.split(' '), '--data', 'store');
  await run('demo nodes.csv links.csv --sink s --frames 5');
  const { stdout: csv } = await run('export');
  expect(csv.split('\n').length).toBeGreaterThan(15);
  expect((await run('backup copy.db')).stdout).toMatch(/^copy.db holds \d+ readings/);

  truncateSync(join(site.folder, 'store/motewise.db'), 0);
  expect(await run('gateway --http-port 0 --mqtt-port 0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('motewise restore'),
  });
  expect((await run('restore copy.db')).status).toBe(0);
  await run('export --output all.csv --from 2020-01-01');
  expect(readFileSync(join(site.folder, 'all.csv'), 'utf8')).toBe(csv);
});
