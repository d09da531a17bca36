import { readFileSync } from 'node:fs';
import { needDataset } from '@motewise/test-support';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

const json = JSON.stringify;
const heard = (source, target, lqi) => ({
  source: { ieeeAddr: source },
  target: { ieeeAddr: target },
  lqi,
});
const ZIGBEE = {
  nodes: [
    { ieeeAddr: 'c', type: 'Coordinator', friendlyName: 'Stick' },
    { ieeeAddr: 'r', type: 'Router', failed: [] },
    { ieeeAddr: 'mute', type: 'Router', failed: ['lqi'] },
    { ieeeAddr: 'e', type: 'EndDevice' },
  ],
  links: [
    heard('r', 'c', 50),
    heard('mute', 'c', 200),
    heard('e', 'r', 20),
    heard('0x00', 'r', 9),
    heard('gone', 'r', 0),
  ],
};
const MESHVIEWER = {
  nodes: [
    {
      node_id: 'a',
      hostname: 'Roof',
      is_online: true,
      is_gateway: true,
      location: { latitude: 50, longitude: 8 },
    },
    { node_id: 'b', is_online: true, gateway_nexthop: '02:00:00:00:00:01', location: {} },
    { node_id: 'c', is_online: false, location: { latitude: 0, longitude: 0 } },
  ],
  links: [
    { source: 'a', target: 'b', source_tq: 0.9, target_tq: 0.6, type: 'wifi' },
    { source: 'b', target: 'a', source_tq: 0.2, target_tq: 0.3, type: 'wifi' },
    { source: 'a', target: 'c', source_tq: 1, target_tq: 1, type: 'vpn' },
  ],
};
const graph = (metric, cost) => ({
  type: 'NetworkGraph',
  metric,
  nodes: [{ id: 'a' }, { id: 7 }],
  links: [{ source: 'a', target: 7, cost }],
});
const feature = (type, coordinates, properties) => ({
  type: 'Feature',
  geometry: { type, coordinates },
  properties,
});
const GEOJSON = {
  type: 'FeatureCollection',
  features: [
    feature(
      'LineString',
      [
        [8, 50],
        [8, 50.001],
      ],
      { PDR: 0.7 },
    ),
    feature('Point', [8, 50], { Name: 'mast' }),
    feature('MultiPoint', [[8, 50.001, 12]], { id: 2 }),
  ],
};

test.each([
  ['the map', ZIGBEE],
  ['the reply', { status: 'ok', data: { type: 'raw', value: ZIGBEE } }],
  ['a reply with the map as a string', { data: { value: json(ZIGBEE) } }],
])('Zigbee2MQTT: %s mirrors only the links of devices that were not asked', async (_, content) => {
  const { nodes, links } = await read(json(content));
  expect(nodes).toEqual([
    { id: 'c', name: 'Stick', role: 'gateway' },
    { id: 'r' },
    { id: 'mute' },
    { id: 'e', role: 'leaf', relay: false },
  ]);
  expect(links.map(({ from, to, pdr, assumed }) => [from, to, pdr, assumed])).toEqual([
    ['r', 'c', 0.75, undefined],
    ['mute', 'c', 1, undefined],
    ['e', 'r', 0.6, undefined],
    ['c', 'mute', 1, true],
    ['r', 'e', 0.6, true],
  ]);
});

test('meshviewer: the best of parallel links counts, and tunnels only on request', async () => {
  const { nodes, links } = await read(json(MESHVIEWER));
  expect(nodes).toEqual([
    { id: 'a', name: 'Roof', role: 'gateway', lat: 50, lon: 8, x: 0, y: 0 },
    { id: 'b', role: 'gateway' },
    { id: 'c', offline: true },
  ]);
  expect(links).toEqual([
    { from: 'a', to: 'b', pdr: 0.9 },
    { from: 'b', to: 'a', pdr: 0.6 },
  ]);
  expect((await read(json(MESHVIEWER), { keepWired: true })).links[2].medium).toBe('tunnel');
});

test.each([
  ['ETX', 4, 0.5],
  ['TQ', 204, 0.8],
  ['TQ', 1.25, 0.8],
  ['tq', 0.8, 0.8],
  ['hop', 3, 1],
])('NetJSON: %s of %d delivers %d each way', async (metric, cost, pdr) => {
  expect((await read(json(graph(metric, cost)))).links).toEqual([
    { from: 'a', to: '7', pdr },
    { from: '7', to: 'a', pdr, assumed: true },
  ]);
});

test('GeoJSON: a line joins the points at its ends', async () => {
  const { nodes, links } = await read(json(GEOJSON));
  expect(nodes[1].y - nodes[0].y).toBeCloseTo(111.2, 1);
  expect(nodes[1].z).toBe(12);
  expect(links[0]).toEqual({ from: 'mast', to: '2', pdr: 0.7 });
});

test.each(
  [
    [json({ status: 'error', error: 'busy', data: {} }), 'the scan failed: "busy"'],
    [json({ data: { value: 'digraph G {}' } }), 'ask for a map of the type "raw"'],
    [json(graph('ETX', 'low')), 'a: links[0].cost: must be'],
    [
      json({ ...GEOJSON, features: [feature('Point', [412000, 5500000], {})] }),
      'is not in degrees',
    ],
    [json({ ...GEOJSON, features: [GEOJSON.features[0]] }), 'features[0]: ends at 0 points'],
    ['['.repeat(100_000), 'past the limit of 100 levels'],
    [`[[${'0,'.repeat(5_000_000)}`, 'past the limit of 5000000 values'],
  ].map(([content, message]) => ({ content, message })),
)('is refused with: $message', async ({ content, message }) => {
  expect(await faultOf(content)).toContain(message);
});

test('whatever stands in any one place, the result is a network or an InputError', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(ZIGBEE, MESHVIEWER, graph('ETX', 2), GEOJSON),
      fc.nat(60),
      fc.jsonValue({ maxDepth: 1 }),
      async (sample, place, junk) => {
        let seen = 0;
        const outcome = await read(
          json(sample, (key, value) => (key && seen++ === place ? junk : value)),
        ).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.name).toBe('InputError');
        else expect(outcome.links.every(({ pdr }) => pdr >= 0 && pdr <= 1)).toBe(true);
      },
    ),
    { seed: 1, numRuns: 400 },
  ));

test.for([
  'freifunk/leipzig.meshviewer.anon.json',
  'freifunk/ulm.meshviewer.anon.json',
  'netjson/ninux-roma.anon.json',
])('%s has the nodes and the pairs that its JSON lists', async (name, context) => {
  const text = readFileSync(needDataset(context, name), 'utf8');
  const listed = JSON.parse(text);
  const { nodes, links } = await read(text, { keepWired: true });
  expect(nodes.map(({ id }) => id)).toEqual(listed.nodes.map((node) => node.node_id ?? node.id));
  const pairs = listed.links.flatMap(({ source, target }) => [
    `${source} ${target}`,
    `${target} ${source}`,
  ]);
  expect(new Set(links.map(({ from, to }) => `${from} ${to}`))).toEqual(new Set(pairs));
});
