import { expect, test } from 'vitest';
import { read } from '../files.fixture.js';
import { networkText } from '../write/network-text.js';

const json = JSON.stringify;
const ratios = ({ links }) =>
  Object.fromEntries(links.map(({ from, to, pdr }) => [from + to, pdr]));
const SEEN = Date.UTC(2024, 0, 5);
const MAP = {
  nodes: [
    { ieeeAddr: 'c', type: 'Coordinator' },
    { ieeeAddr: 'e', type: 'EndDevice', lastSeen: SEEN },
  ],
  links: [{ source: { ieeeAddr: 'e' }, target: { ieeeAddr: 'c' }, lqi: 60 }],
};
const REPLY = { data: { type: 'raw', value: MAP }, status: 'ok' };

test.each([
  ['a message with its payload as text', json({ topic: 't', payload: json(REPLY) })],
  [
    'a list of messages',
    json([{ payload: '{"state":"on"}' }, { payload: REPLY }, { payload: 'offline' }]),
  ],
  ['messages on lines', `${json({ payload: { state: 'on' } })}\n${json({ payload: REPLY })}`],
  ["an entity's attributes", json({ entity_id: 'sensor.map', attributes: MAP })],
  ['a subscriber that prints topics', `z2m/bridge/response/networkmap ${json(REPLY)}\n`],
  [
    'a log',
    `[2024-01-05] info: payload '{"a":1}'\n[2024-01-05] info: payload '${json(REPLY)}'\n[2024-01-05] info: done {"b":2}`,
  ],
])('a Zigbee2MQTT map is found in %s', async (_, text) => {
  expect(await read(text)).toEqual(await read(json(MAP)));
});

test('when a device was last seen survives conversion', async () => {
  const network = await read(json(MAP));
  for (const format of ['nodes', 'netjson']) {
    expect((await read(networkText(network, format))).nodes[1].lastSeenMs).toBe(SEEN);
  }
});

test("ZHA's devices hear their neighbors, and one that is not available is offline", async () => {
  const result = [
    {
      ieee: 'c',
      device_type: 'Coordinator',
      neighbors: [
        { ieee: 'r', lqi: '100' },
        { ieee: 'ff:ff:ff:ff:ff:ff:ff:ff', lqi: '9' },
      ],
    },
    {
      ieee: 'r',
      device_type: 'Router',
      power_source: 'Mains',
      neighbors: [{ ieee: 'c', lqi: '50' }],
    },
    { ieee: 'e', device_type: 'EndDevice', user_given_name: null, name: 'Leak', available: false },
  ];
  const network = await read(json({ id: 3, type: 'result', success: true, result }));
  expect(network.nodes).toEqual([
    { id: 'c', role: 'gateway' },
    { id: 'r', power: 'mains' },
    { id: 'e', name: 'Leak', role: 'leaf', relay: false, offline: true },
  ]);
  expect(ratios(network)).toEqual({ rc: 1, cr: 0.75 });
});

const graph = (links, nodes = [{ id: 'a' }, { id: 'b' }]) =>
  json({ type: 'NetworkGraph', metric: 'ETX', nodes, links });

test.each([
  { cost: 1, properties: { status: 'Down' } },
  { cost: 1, status: 'down' },
  { cost: 'INFINITE' },
  { cost: 0 },
  { cost: 1, properties: { status: 'down', link_quality: 1, neighbor_link_quality: 1 } },
])('a NetJSON link with %j carries nothing', async (fields) => {
  expect(ratios(await read(graph([{ source: 'a', target: 'b', ...fields }])))).toEqual({
    ab: 0,
    ba: 0,
  });
});

test("OLSR's link quality rates the way to the source", async () => {
  const properties = { link_quality: 0.4, neighbor_link_quality: 0.9 };
  expect(ratios(await read(graph([{ source: 'a', target: 'b', cost: 2.8, properties }])))).toEqual({
    ab: 0.9,
    ba: 0.4,
  });
});

test('a local address stands for its node, unless two claim it', async () => {
  const nodes = [
    { id: 'a', local_addresses: ['AA:01', 'lan'] },
    { id: 'b', local_addresses: ['lan'] },
    { id: 'aa:01' },
  ];
  const network = await read(
    graph(
      [
        { source: 'aa:01', target: 'b', cost: 1 },
        { source: 'b', target: 'lan', cost: 1 },
      ],
      nodes,
    ),
  );
  expect(Object.keys(ratios(network)).sort()).toEqual(['ab', 'ba', 'blan', 'lanb']);
});

test('written NetJSON has its version as text', async () => {
  expect(JSON.parse(networkText(await read(json(MAP)), 'netjson')).version).toBeTypeOf('string');
});

test('of GeoJSON lines, only those between points are links', async () => {
  const feature = (type, coordinates, properties) => ({
    type: 'Feature',
    geometry: { type, coordinates },
    properties,
  });
  const far = [
    [5, 5],
    [6, 6],
  ];
  const features = [
    feature('Point', [1, 1], { id: 'a', name: 'Pump' }),
    feature('Point', [1, 1.001], { id: 'b' }),
    feature('LineString', far, { from: 'Pump', to: 'b' }),
    feature(
      'LineString',
      [
        [1, 1],
        [2, 2],
      ],
      { name: 'track', from: 'a', to: 'Village' },
    ),
    feature('MultiLineString', [far, far], { name: 'hedge' }),
    feature('LineString', far, { source: 'b', target: 'c', pdr: 0.5 }),
  ];
  const network = await read(json({ type: 'FeatureCollection', features }));
  expect(ratios(network)).toEqual({ ab: 1, ba: 1, bc: 0.5, cb: 0.5 });
  expect(network.warnings).toContainEqual(expect.stringContaining('"track", "hedge"'));
});
