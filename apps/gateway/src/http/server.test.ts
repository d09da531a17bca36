import { get } from 'node:http';
import { expect, it } from 'vitest';
import {
  hello,
  networkOf,
  openClient,
  openGateway,
  openSite,
  reading,
  runTo,
} from '../gateway.fixture.js';
import { ROUTES } from './routes.js';

const ask = async (gateway, path) => {
  const response = await fetch(gateway.httpUrl + path);
  return { code: response.status, body: await response.json() };
};

it('answers each route as its OpenAPI description says', async () => {
  const gateway = await openGateway({ expectedNodes: 3 });
  const site = openSite(networkOf(['ab', 'bc']), gateway.mqttUrl);
  expect(await ask(gateway, '/api/plan')).toEqual({
    code: 404,
    body: { error: 'no plan is in effect' },
  });
  await runTo('running', gateway, site);
  await site.run(100);
  await site.drained();
  const { body: description } = await ask(gateway, '/api/openapi.json');
  const needed = { node: 'b', id: 'b', version: 1 };
  for (const { path, input, response } of ROUTES.filter(
    (route) => route.method === 'GET' && !/pending|positions|groups|fused/.test(route.path),
  )) {
    const query = new URLSearchParams(
      Object.entries(needed).filter(([name]) => name in input.shape),
    );
    const { body } = await ask(gateway, `${path}?${query}`);
    expect(Object.keys(body)).not.toHaveLength(0);
    expect(response.parse(body)).toEqual(body);
    expect(description.paths[path].get.responses[200]).toBeDefined();
  }
  expect((await ask(gateway, '/api/plan')).body).toMatchObject({
    formatVersion: 1,
    sink: 'a',
    version: 1,
  });
  expect(await (await fetch(`${gateway.httpUrl}/metrics`)).text()).toContain(
    'motewise_nodes_online 3',
  );
});

it('pages through the readings of a node, whatever its name', async () => {
  const gateway = await openGateway();
  const client = await openClient(gateway.mqttUrl);
  const id = `<script>'; --/#`;
  client.send(id, hello(id, 1));
  client.send(id, {
    kind: 'readings',
    address: 1,
    readings: [0, 1, 2].flatMap((at) => [reading(1, at), reading(2, at)]),
  });
  await gateway.until(() => gateway.status().storedReadings);
  const sequences = async (query) =>
    (await ask(gateway, `/api/readings?node=${encodeURIComponent(id)}&${query}`)).body.map(
      ({ sequence }) => sequence,
    );
  expect(await sequences('limit=2')).toEqual([1, 2]);
  expect(await sequences('limit=2&after=0')).toEqual([0, 1]);
  expect(await sequences('after=3')).toEqual([2]);
  expect((await ask(gateway, '/api/readings?node=nobody')).code).toBe(404);
  expect(await ask(gateway, '/api/readings?limit=-1')).toMatchObject({
    code: 400,
    body: { error: expect.stringContaining('limit') },
  });
});

it('refuses a request made under a foreign name', async () => {
  const gateway = await openGateway();
  const response = await new Promise((resolve) =>
    get(`${gateway.httpUrl}/api/nodes`, { headers: { host: 'rebound.example' } }, resolve),
  );
  expect(response.resume().statusCode).toBe(403);
});

it('names a port that is in use', async () => {
  const httpPort = Number(new URL((await openGateway()).httpUrl).port);
  await expect(openGateway({ httpPort })).rejects.toThrow(`HTTP port: ${httpPort} is in use`);
});

it('streams the status and each event, and resumes after the last one seen', async () => {
  const gateway = await openGateway();
  const client = await openClient(gateway.mqttUrl);
  for (const [at, id] of ['seen', 'missed'].entries()) client.send(id, hello(id, at + 1));
  await gateway.until(() => gateway.status().online === 2);
  const { body } = await fetch(`${gateway.httpUrl}/api/stream`, {
    headers: { 'last-event-id': '1' },
  });
  client.send('line\n\nbreak', hello('line\n\nbreak', 3));
  let text = '';
  for await (const part of body.pipeThrough(new TextDecoderStream()))
    if (/"online":3.*\n\n/.test((text += part))) break;
  const events = [...text.matchAll(/^id: (\d+)\nevent: event\ndata: (.*)$/gm)].map(
    ([, id, json]) => [id, JSON.parse(json).node],
  );
  expect(events).toEqual([
    ['2', 'missed'],
    ['3', 'line\n\nbreak'],
  ]);
});
