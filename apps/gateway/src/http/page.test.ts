import { expect, it } from 'vitest';
import { networkOf, openGateway, openSite, runTo } from '../gateway.fixture.js';
import { mapSchema, nodeDetailSchema } from './map-routes.js';

const post = (gateway, action, node) =>
  fetch(`${gateway.httpUrl}/api/simulation/${action}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ node }),
  });

it('serves the page under a strict policy, and no file beside its own', async () => {
  const { httpUrl } = await openGateway();
  const page = await fetch(httpUrl);
  expect(page.headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self';/,
  );
  expect(page.headers.get('content-security-policy')).not.toContain('unsafe');
  const [script] = /assets\/.*\.js/.exec(await page.text());
  expect((await fetch(`${httpUrl}/${script}`)).headers.get('content-type')).toContain('javascript');
  for (const name of ['missing.js', '..%2F..%2Fvite.config.js'])
    expect((await fetch(`${httpUrl}/assets/${name}`)).status).toBe(404);
});

it('gives the map and a node in brief, and switches simulated nodes', async () => {
  const simulation = {
    kill: (id) => site.kill(id),
    revive: (id) => site.revive(id),
    isAlive: (id) => site.simulation.isAlive(id),
  };
  const gateway = await openGateway({ expectedNodes: 3, simulation });
  const network = networkOf(['ab', 'bc']);
  network.links.push({ from: 'a', to: 'c', pdr: 1 });
  const site = openSite(network, gateway.mqttUrl);
  await runTo('running', gateway, site);
  const ask = async (path) => (await fetch(`${gateway.httpUrl}/api/${path}`)).json();

  const codes = [];
  for (const node of ['a', 'nobody', 'c']) codes.push((await post(gateway, 'kill', node)).status);
  expect(codes).toEqual([409, 404, 200]);
  const { nodes, links } = mapSchema.parse(await ask('map'));
  expect(nodes).toMatchObject([
    { id: 'a', sink: true },
    { parent: 0 },
    { parent: 1, killed: true },
  ]);
  expect(links).toEqual([
    [0, 1, 100],
    [1, 2, 100],
  ]);
  expect(nodeDetailSchema.parse(await ask('node?id=c')).heard).toMatchObject([
    { from: 'a', pdr: 1, returnPdr: null },
    { from: 'b', pdr: 1, returnPdr: 1 },
  ]);
  await post(gateway, 'revive', 'c');
  expect(site.simulation.isAlive('c')).toBe(true);
});

it('has no switches for a real site', async () => {
  const response = await post(await openGateway(), 'kill', 'a');
  expect((await response.json()).error).toContain('no such route');
});
