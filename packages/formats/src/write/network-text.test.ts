import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from '../files.fixture.js';
import { networkText } from './network-text.js';

const AWKWARD = [
  '007',
  '7',
  '__proto__',
  '=1+1',
  "'=x",
  '-5',
  '# a',
  'Total',
  'a,"b"',
  'a;b',
  'Küche',
];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const id = fc.oneof(fc.constantFrom(...AWKWARD), fc.stringMatching(/^[!-~]{1,6}$/));
const within = (max: number) => fc.integer({ min: 1, max: max * 1000 }).map((n) => n / 1000);

const networks = fc
  .record({
    inDegrees: fc.boolean(),
    nodes: fc.uniqueArray(
      fc.record({
        id,
        name: maybe(fc.constantFrom('@home lab', '<b> & "c"')),
        role: maybe(fc.constantFrom('gateway', 'leaf')),
        offline: maybe(fc.constant(true)),
        weight: maybe(within(9)),
        place: maybe(fc.tuple(within(80), within(80))),
      }),
      { minLength: 2, maxLength: 5, selector: (node) => node.id },
    ),
    links: fc.array(
      fc.record({
        pdr: within(1),
        rssiDbm: maybe(within(90).map((loss) => -loss)),
        lqi: maybe(fc.nat(255)),
        medium: maybe(fc.constantFrom('cable', 'tunnel', 'unknown')),
        assumed: maybe(fc.constant(true)),
      }),
      { minLength: 1, maxLength: 4 },
    ),
  })
  .map(({ inDegrees, nodes, links }) => ({
    nodes: nodes.map(({ place: [a, b] = [], ...node }) => ({
      ...node,
      relay: node.role === 'leaf' ? false : undefined,
      ...(inDegrees ? { lat: a, lon: b } : { x: a, y: b }),
    })),
    links: links
      .slice(0, nodes.length - 1)
      .map((link, at) => ({ ...link, from: nodes[at + 1].id, to: nodes[0].id })),
  }));

test.each([[['netjson']], [['geojson']], [['nodes', 'links']]])(
  '%s reads back as written',
  (formats) =>
    fc.assert(
      fc.asyncProperty(networks, async (network) => {
        const texts = formats.map((format) => networkText(network, format));
        const { nodes, links, warnings } = await read(texts, { keepWired: true });
        const unprojected = nodes.map((node) =>
          node.lat ? { ...node, x: undefined, y: undefined } : node,
        );
        expect({ nodes: unprojected, links, warnings }).toEqual({ ...network, warnings: [] });
      }),
      { seed: 1, numRuns: 60 },
    ),
);

test('ratios by channel survive', async () => {
  const link = {
    from: 'a',
    to: 'b',
    pdr: 0.5,
    channelPdr: [...Array(16).keys()].map((n) => n % 2),
  };
  const network = { nodes: [{ id: 'a' }, { id: 'b' }], links: [link] };
  for (const format of ['links', 'netjson', 'geojson']) {
    expect((await read(networkText(network, format))).links).toEqual([link]);
  }
});

test("a user's text stays text", () => {
  const network = { nodes: [{ id: '=A1', name: '<i>"\\N&', x: -1, y: 2 }], links: [] };
  expect(networkText(network, 'nodes')).toBe('id,x,y,label\n\'=A1,-1,2,"<i>""\\N&"\n');
  expect(networkText(network, 'graphml')).toContain(
    '<data key="label">&#60;i&#62;&#34;\\N&#38;</data>',
  );
  expect(networkText(network, 'dot')).toContain('"=A1" [label="<i>\\"\\\\N&amp;", x="-1"');
});

test('GeoJSON is longitude first, and says when it has nothing to draw', () => {
  const placed = networkText({ nodes: [{ id: 'a', lat: 50, lon: 8 }], links: [] }, 'geojson');
  expect(JSON.parse(placed).features[0].geometry).toEqual({ type: 'Point', coordinates: [8, 50] });
  const warnings = [];
  networkText({ nodes: [{ id: 'a', x: 1, y: 2 }], links: [] }, 'geojson', {
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringContaining('nothing to draw')]);
});
