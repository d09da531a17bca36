import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { scratchFolder } from '@motewise/test-support';
import { expect, it } from 'vitest';
import { eventually, openGateway } from '../gateway.fixture.js';
import { ROUTES } from '../http/routes.js';
import { addCredential, removeCredential } from './credentials.js';
import { authority, call, pem } from './security.fixture.js';

async function guarded(options = {}) {
  const data = scratchFolder();
  const [read, admin, node] = ['read', 'admin', 'node'].map((role) =>
    addCredential({ data }, { name: role, role }),
  );
  const gateway = await openGateway({ data, ...options });
  return {
    data,
    read,
    admin,
    node,
    gateway,
    code: async (path, more) => (await call(gateway.httpUrl + path, more)).code,
  };
}

it.each([
  [{ httpHost: '0.0.0.0' }, 'node', 'httpHost: 0.0.0.0 is not loopback'],
  [{ mqttHost: '::' }, 'admin', 'mqttHost: :: is not loopback'],
])('does not listen with %o until it has credentials for that', async (options, role, message) => {
  const data = scratchFolder();
  addCredential({ data }, { name: 'other', role });
  await expect(openGateway({ data, ...options })).rejects.toThrow(message);
});

it('wants a token on every route, and an admin for every change', async () => {
  const { read, admin, node, code } = await guarded();
  for (const { method, path } of [...ROUTES, { method: 'GET', path: '/metrics' }]) {
    for (const token of [undefined, node, `${read.slice(0, -2)}xx`])
      expect(await code(path, { method, token }), path).toBe(401);
    expect(method === 'GET' ? [200, 400, 404] : [403], path).toContain(
      await code(path, { method, token: read }),
    );
  }
  expect([await code('/api/stream'), await code('/%61pi/nodes'), await code('/healthz')]).toEqual([
    401, 401, 200,
  ]);
  expect(await code('/api/resurvey', { method: 'POST', token: admin })).toBe(200);
});

it('stores only hashes, and shuts out a removed token even from its open stream', async () => {
  const { data, read, admin, gateway, code } = await guarded();
  const file = join(data, 'credentials.json');
  expect(readFileSync(file, 'utf8')).not.toContain(read.slice(12));
  expect(statSync(file).mode & 0o077).toBe(0);
  const stream = await fetch(`${gateway.httpUrl}/api/stream`, {
    headers: { authorization: `Bearer ${read}` },
  });
  removeCredential({ data }, 'read');
  await expect(text(stream.body)).rejects.toThrow();
  expect([
    await code('/api/nodes', { token: read }),
    await code('/api/nodes', { token: admin }),
  ]).toEqual([401, 200]);

  rmSync(file);
  await eventually(async () => (await code('/api/nodes', { token: admin })) === 401);
  expect(await code('/api/nodes')).toBe(401);
});

it('refuses a foreign Host or Origin', async () => {
  const { httpUrl } = await openGateway({ hostNames: ['Site.example'] });
  const code = async (headers) =>
    (await call(`${httpUrl}/api/resurvey`, { method: 'POST', headers })).code;
  for (const host of ['rebound.example', 'localhost.rebound.example', '127.0.0.1.example'])
    expect(await code({ host })).toBe(403);
  for (const origin of ['https://other.example', 'null', 'http://127.0.0.1:1'])
    expect(await code({ origin })).toBe(403);
  for (const headers of [
    { origin: httpUrl },
    { host: 'site.example:8080' },
    { origin: 'https://site.example' },
  ])
    expect(await code(headers)).toBe(200);
});

it('limits the size of a request, and their rate', async () => {
  const { code, admin } = await guarded({ maxRequestsPerSecond: 1 });
  const post = (type, body) =>
    code('/api/sampling', {
      method: 'POST',
      token: admin,
      headers: { 'content-type': type },
      body,
    });
  expect([
    await post('application/json', ' '.repeat(70_000)),
    await post('text/plain', '{}'),
    await post('application/json', '{'),
  ]).toEqual([413, 415, 400]);
  const codes = await Promise.all(Array.from({ length: 30 }, () => code('/api/nodes')));
  expect(new Set(codes)).toEqual(new Set([401, 429]));
});

it('serves HTTPS', async (context) => {
  const { ca, issue } = authority(context);
  const { gateway, code, read } = await guarded({ httpTls: issue('server') });
  expect(await code('/api/nodes', { token: read, ...pem({ ca }) })).toBe(200);
  await expect(call(gateway.httpUrl.replace('https', 'http'))).rejects.toThrow();
  const httpTls = { ...issue('one'), key: issue('other').key };
  await expect(openGateway({ httpTls })).rejects.toThrow('httpTls: cannot use the files');
});
