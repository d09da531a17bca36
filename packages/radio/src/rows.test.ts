import { createGraph, InputError } from '@motewise/graph';
import Graphology from 'graphology';
import { expect, test } from 'vitest';
import {
  beaconConflictGraph,
  createNetwork,
  indexLinks,
  interferenceTopology,
  neighborGraph,
  networkToGraphology,
  pathLossLinks,
  rangeGraph,
  unitDiskGraph,
} from './index.js';

const pairsOf = ({ links }) => links.map(({ from, to }) => from + to).sort();

test("rows under others' names are not perfect links", () => {
  const { nodes, links } = createNetwork({
    edges: [
      { src: 1, dst: 2, prr: 0.3, note: 'wall' },
      { source: 2, target: 1, RSSI: -90 },
    ],
  });
  expect(nodes).toEqual([{ id: '1' }, { id: '2' }]);
  expect(links).toMatchObject([
    { from: '1', to: '2', pdr: 0.3, note: 'wall' },
    { from: '2', to: '1', pdr: 0.5, rssiDbm: -90 },
  ]);
});

// A thousandth of a degree along the equator is 111.3 m.
const onEquator = [179.999, -180, -179.999].map((lng, id) => ({ id, latitude: 0, lng }));

test('nodes in degrees get the links of their range, across the antimeridian too', () => {
  expect(pairsOf(createNetwork({ nodes: onEquator, rangeM: 112 }))).toEqual([
    '01',
    '10',
    '12',
    '21',
  ]);
  expect(pairsOf(createNetwork({ nodes: onEquator, rangeM: 111 }))).toEqual([]);
  expect([...unitDiskGraph(onEquator, 112).targets]).toEqual([1, 0, 2, 1]);
  const model = { referenceRssiDbm: -40, pathLossExponent: 2, shadowingDb: 0 };
  expect(pathLossLinks(onEquator, model)[0].rssiDbm).toBeCloseTo(-80.93, 1);
});

test.each([
  [{ links: [{ from: 'a', to: 'b', prd: 1 }] }, 'links[0]: has "prd"; our name for that is pdr'],
  [
    { links: [{ from: 'a', to: 'b', prr: 90 }] },
    'pdr must be a finite number, at least 0, at most 1',
  ],
  [{ nodes: onEquator, rangeKm: 1 }, 'our name for that is rangeM'],
  [
    { nodes: [...onEquator, { id: 'a', x: 0, y: 0 }], rangeM: 1 },
    'node "0": has lat and lon where',
  ],
  [{ nodes: [{ id: 'a', lat: 120, lon: 7 }], rangeM: 1 }, 'found [120,7]'],
  [createGraph(['a'], []), 'network: is a graph'],
  [[{ from: 'a', to: 'b' }], 'network: must be an object'],
])('%j is refused', (input, message) => {
  expect(() => createNetwork(input)).toThrow(message);
});

test("a node's own fields stay, and degrees that no range needs are not judged", () => {
  const nodes = [
    { id: 'a', height: 2, battery: 87, period: 5, relays: [], lat: '46 N', lon: null },
  ];
  expect(createNetwork({ nodes }).nodes).toEqual(nodes);
});

test('every graph of nodes keeps their weights', () => {
  const nodes = [
    { id: 1, x: 0, y: 0, weight: 4 },
    { id: 2, x: 1, y: 0, rangeM: 3 },
  ];
  const network = createNetwork({ nodes, rangeM: 2 });
  for (const graph of [
    unitDiskGraph(nodes, 2),
    rangeGraph(nodes, 'conflict', { rangeM: 2 }),
    rangeGraph(nodes, 'conflict', { rangeM: 3 }),
    interferenceTopology(nodes, { rangeM: 3 }),
    neighborGraph(network),
    beaconConflictGraph(network),
  ])
    expect(graph).toMatchObject({ ids: ['1', '2'], weights: [4, 1] });
});

test('a graphology graph is a network, with a link each way for an undirected edge', () => {
  const theirs = new Graphology();
  theirs.addNode('a', { x: 1, y: 2 });
  theirs.mergeUndirectedEdge('a', 'b', { prr: 0.8 });
  theirs.mergeDirectedEdge('b', 'c');
  const network = createNetwork(theirs);
  expect(network.links.map(({ from, to, pdr }) => from + to + pdr)).toEqual([
    'ab0.8',
    'ba0.8',
    'bc1',
  ]);
  expect([...neighborGraph(theirs).targets]).toEqual([1, 0]);
  expect(createNetwork(Graphology.from(networkToGraphology(network)))).toEqual(network);
});

test.each([indexLinks, neighborGraph, beaconConflictGraph])(
  '%o refuses what is no network',
  (take) => {
    for (const given of [createGraph(['a'], []), undefined, [], { nodes: [] }])
      expect(() => take(given)).toThrow(InputError);
  },
);
