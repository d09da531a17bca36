import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { needDataset } from '@motewise/test-support';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';
import { readNetwork } from './read-network.js';

const FILES = [
  'id,x,y\nb,0,0\na,3,4',
  'id,weight\nb,2\nc,3',
  'src,dst,pdr\na,b,1\nb,a,0.5\nd,a,1',
  'src,dst,pdr,distance\na,b,0.5,5.5',
];

test('files complete each other, and a link in two of them is averaged', async () => {
  const { nodes, links, warnings } = await read(FILES);
  expect(nodes.toSorted((a, b) => a.id.localeCompare(b.id))).toEqual([
    { id: 'a', x: 3, y: 4 },
    { id: 'b', x: 0, y: 0, weight: 2 },
    { id: 'c', weight: 3 },
    { id: 'd' },
  ]);
  expect(links).toHaveLength(3);
  expect(links[0]).toEqual({ from: 'a', to: 'b', pdr: 0.75, distanceM: 5.5 });
  expect(warnings).toEqual([
    'c: no node table has 1 of its nodes, such as "d"',
    expect.stringContaining('another file has 1 of its links'),
  ]);
});

test('neither the order of the files nor their names matter', async () => {
  const { nodes, links } = await read(FILES);
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(FILES, { minLength: FILES.length }), async (files) => {
      expect(await read(files)).toMatchObject({ nodes, links });
    }),
    { numRuns: 30 },
  );
});

test('ranges give the links of placed nodes', async () => {
  expect((await read(FILES[0], { rangeM: 5 })).links.map(({ pdr }) => pdr)).toEqual([1, 1]);
  const { links } = await read(FILES[0], { rangeM: 4, interferenceRangeM: 5 });
  expect(links.map(({ pdr }) => pdr)).toEqual([0, 0]);
});

test('files that contradict each other are both named', async () => {
  expect(await faultOf(['id,x,y\nn,0,0', 'id,x,y\nn,1,0'])).toBe(
    'b:2: duplicate id "n", with another x in a',
  );
  expect(await faultOf(['id,x,y\nm,0,0', 'id,lat,lon\nn,1,0'])).toBe(
    'b:2: x and y in a cannot be joined with lat and lon in b',
  );
});

test('a named format overrides the content', async () => {
  const both = 'id,x,y,src,dst\n1,0,0,a,b';
  expect((await read(both, { format: 'nodes' })).nodes).toEqual([{ id: '1', x: 0, y: 0 }]);
  expect((await read(both, { format: 'links' })).links).toEqual([{ from: 'a', to: 'b', pdr: 1 }]);
  expect(await faultOf(FILES[0], { format: 'links' })).toMatch(/^a:1: expected a link table/);
  expect(await faultOf(FILES[0], { format: 'k7' })).toMatch(/^a:1: a K7 trace starts with/);
  expect(await faultOf(FILES[0], { format: 'constructor' })).toMatch(/^format: must be one of/);
});

test.for([
  ['k7/6tisch-grenoble.k7.gz', 50],
  ['k7/evalab_1.k7.gz', 34],
  ['k7/grenoble_8.k7.gz', 50],
  ['k7/sample.k7.gz', 44],
] as const)(
  '%s has the nodes it declares, and a link for each pair heard',
  async ([name, count], context) => {
    const path = needDataset(context, name);
    const rows = gunzipSync(readFileSync(path))
      .toString()
      .trim()
      .split('\n')
      .slice(2)
      .map((line) => line.split(','));
    const heard = new Set(rows.filter((row) => row[4] !== '').map((row) => `${row[1]} ${row[2]}`));
    const { nodes, links } = await readNetwork(path);
    expect(nodes).toHaveLength(count);
    expect(new Set(links.map(({ from, to }) => `${from} ${to}`))).toEqual(heard);
  },
);

test('Mercator Grenoble agrees with a plain sum over each row', async (context) => {
  const paths = ['links.csv.gz', 'nodes.csv'].map((name) =>
    needDataset(context, `mercator/grenoble-${name}`),
  );
  const { nodes, links } = await readNetwork(paths);
  const rows = gunzipSync(readFileSync(paths[0])).toString().trim().split('\n').slice(1);
  const wrong = rows.filter((row, at) => {
    const percents = row.split(',').slice(2, 18);
    const sum = percents.reduce((total, cell) => total + Math.min(100, Number(cell)), 0);
    return !(Math.abs(links[at].pdr - sum / 1600) < 1e-12);
  });
  expect([nodes.length, links.length, wrong]).toEqual([348, rows.length, []]);
});

test('the Intel lab has 54 placed motes', async (context) => {
  const { nodes } = await readNetwork(needDataset(context, 'intel-lab/mote_locs.txt'));
  expect(nodes.filter(({ x }) => x !== undefined)).toHaveLength(54);
});

test('ids that differ by a slip are pointed out', async () => {
  const { warnings } = await read('src,dst\nsink,a\na,Sink');
  expect(warnings).toEqual(['a: "Sink" and "sink" look alike, but are read as two nodes']);
});
