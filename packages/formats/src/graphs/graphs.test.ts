import { neighborGraph } from '@motewise/radio';
import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

function edgesOf(network) {
  const { ids, offsets, targets } = neighborGraph(network);
  return ids
    .flatMap((id, node) =>
      [...targets.subarray(offsets[node], offsets[node + 1])].flatMap((other) =>
        id < ids[other] ? id + ids[other] : [],
      ),
    )
    .sort();
}
const json = JSON.stringify;
const PAIRS = [
  [1, 2],
  [1, 3],
  [2, 3],
  [3, 4],
];

test.each([
  ['an edge list', '% a paw\n1\t2\n1\t3\n2\t3\n3\t2\n3\t4'],
  ['an edge list with commas', '1,2\n1,3\n2,3\n3,4'],
  ['an edge list under its counts', '4 4\n1 2\n1 3\n2 3\n3 4'],
  [
    'an edge list of NetworkX',
    "1 2 {'weight': 0.9}\n1 3 {'weight': 0.8}\n2 3 {'weight': 1}\n3 4 {'weight': 0.7}",
  ],
  ["SNAP's edge list", '# Undirected graph\n# FromNodeId\tToNodeId\n1\t2\n1\t3\n2\t3\n3\t4'],
  [
    'Matrix Market',
    '%%MatrixMarket matrix coordinate real general\n4 4 6\n1 1 2\n1 2 -1\n1 3 1e-3\n2 3 4\n3 4 1\n1 4 0',
  ],
  ['METIS', '4 4\n2 3\n1 3\n1 2 4\n3\n'],
  ['METIS with weights', '% a paw\n4 4 011\n5 2 1 3 1\n6 1 1 3 1\n7 1 1 2 1 4 1\n8 3 1'],
  ['DIMACS', 'p edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4'],
  ['JSON lists of neighbors', json({ 1: [2, 3], 2: [3], 3: [4], 4: [] })],
  ['JSON pairs', json(PAIRS)],
  [
    'node-link JSON',
    json({
      directed: false,
      graph: {},
      nodes: [1, 2, 3, 4].map((id) => ({ id })),
      links: PAIRS.map(([source, target]) => ({ source, target })),
    }),
  ],
  [
    "Cytoscape's JSON",
    json({
      elements: {
        nodes: [{ data: { id: 1 } }],
        edges: PAIRS.map(([source, target], id) => ({ data: { id, source, target } })),
      },
    }),
  ],
  [
    "graphology's JSON",
    json({
      options: { type: 'undirected' },
      nodes: [{ key: '1', attributes: { x: 0, y: 0 } }],
      edges: PAIRS.map(([source, target], key) => ({ key, source, target })),
    }),
  ],
])('%s gives the graph', async (_, text) => {
  expect(edgesOf(await read(text))).toEqual(['12', '13', '23', '34']);
});

test('METIS keeps a node without neighbors, and tells a ring from an edge list', async () => {
  const network = await read('4 3\n3 4\n\n1 4\n1 3\n');
  expect([network.nodes.length, edgesOf(network)]).toEqual([4, ['13', '14', '34']]);
});

test('names are ids, and D3 refers to them by place', async () => {
  expect(edgesOf(await read('a b 0.9\nb c 0.2'))).toEqual(['ab']);
  expect(
    edgesOf(
      await read(
        json({
          nodes: [{ name: 'a' }, { name: 'b' }],
          links: [{ source: 1, target: 0 }],
          directed: false,
        }),
      ),
    ),
  ).toEqual(['ab']);
});

test('three columns are what the user says', async () => {
  const text = '1 2 0.9\n2 3 0.1';
  expect(await faultOf(text)).toContain('id x y or src dst weight; give --format');
  expect(edgesOf(await read(text, { format: 'links' }))).toEqual(['12']);
  expect((await read(text, { format: 'nodes' })).nodes[1]).toEqual({ id: '2', x: 3, y: 0.1 });
  expect((await read('1 2 35\n2 3 40', { columns: { distance: '3' } })).links[0].distanceM).toBe(
    35,
  );
});

test.each([
  ['von,nach\na,b\nb,c', 'could be a header or an edge'],
  ['0.5 1.5\n2.5 3.5', 'expected a node table'],
  [
    '%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1',
    'a:2: declares 2 entries but lists 1',
  ],
  ['%%MatrixMarket matrix coordinate pattern general\n2 3 0', 'square matrix'],
  ['4 4\n2 3\n1 3\n1 2 4\n2\n', 'a:4: as a METIS graph, node 3 lists 4, which does not list it'],
])('%j is refused with its cause', async (text, message) => {
  expect(await faultOf(text)).toContain(message);
});
