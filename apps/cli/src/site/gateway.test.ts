import { expect, it } from 'vitest';
import { serve, workspace } from '../command.fixture.js';

it('serves the routes of the contract, and exits 0 on SIGTERM', async () => {
  const gateway = await serve(workspace(), 'gateway');
  for (const path of ['/', '/healthz', '/metrics', '/api/nodes', '/api/openapi.json']) {
    expect((await fetch(gateway.url + path)).status, path).toBe(200);
  }
  expect(await gateway.stop()).toBe(0);
});

it('takes settings from a file, and flags over them', async () => {
  const site = workspace({ 'a.yaml': 'formatVersion: 1\nsite: barn\nhttpPort: 1\n' });
  const gateway = await serve(site, 'gateway', '--config', 'a.yaml');
  expect(await gateway.get('/api/status')).toMatchObject({ site: 'barn' });
});

it('names the line of a faulty setting', async () => {
  const { run } = workspace({ 'a.yaml': 'site: barn\nslotMs: fast\n' });
  const { status, stderr } = await run('gateway', '--config', 'a.yaml');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^motewise: a\.yaml:2: slotMs/);
});

it('refuses a port or a store that another gateway has', async () => {
  const site = workspace();
  const { url } = await serve(site, 'gateway');
  const { port } = new URL(url);
  const samePort = await site.run(
    'gateway',
    '--data',
    'b',
    '--http-port',
    port,
    '--mqtt-port',
    '0',
  );
  expect(samePort).toMatchObject({ status: 2, stderr: expect.stringContaining(port) });
  const sameStore = await site.run('gateway', '--http-port', '0', '--mqtt-port', '0');
  expect(sameStore).toMatchObject({ status: 2, stderr: expect.stringContaining('motewise-data') });
});
