import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

const COLUMNS = 'datetime,src,dst,channel,mean_rssi,pdr,tx_count';
const trace = (channels: unknown, ...rows: string[]) =>
  [JSON.stringify({ channels }), COLUMNS, ...rows.map((row) => `2020-01-01 00:00,${row},`)].join(
    '\n',
  );

test('each channel is averaged first, and a silent one counts 0', async () => {
  const text = trace([11, 12, 13, 14], '1,2,11,-60,1', '1,2,12.0,-75,0.25', '1,2,11,-60,0.5');
  const { links, warnings } = await read(text);
  expect(links).toEqual([{ from: '1', to: '2', pdr: (0.75 + 0.25) / 4, rssiDbm: -65 }]);
  expect(warnings).toEqual([]);
});

test('rows without a channel count only for a pair that has no others', async () => {
  const text = trace([11, 12], '1,2,,-40,0.1', '1,2,11,-60,1', '2,1,,-50,1', '2,1,,-52,0.5');
  expect((await read(text)).links).toEqual([
    { from: '1', to: '2', pdr: 0.5, rssiDbm: -60 },
    { from: '2', to: '1', pdr: 0.75, rssiDbm: -51 },
  ]);
});

test('a pair that heard nothing is no link, but its nodes exist, in counting order', async () => {
  const { nodes, links } = await read(trace([11], '10,9,,,0.0', '9,2,11,,0.0'));
  expect([nodes.map(({ id }) => id), links]).toEqual([['2', '9', '10'], []]);
});

test('a header with all 16 channels gives channelPdr', async () => {
  const all = Array.from({ length: 16 }, (_, at) => 11 + at);
  const { links } = await read(trace(all, '1,2,12,-60,0.8'));
  expect(links[0]).toMatchObject({ pdr: 0.05, channelPdr: [0, 0.8, ...Array(14).fill(0)] });
});

test('channels that the header leaves out are taken from the rows', async () => {
  const rows = ['1,2,11,,1', '2,1,12,,1'];
  expect((await read(trace(undefined, ...rows))).links[0].pdr).toBe(0.5);
  expect((await read(trace([11], ...rows))).warnings).toEqual([
    'a:4: channel 12 is not in the header; counted',
  ]);
});

test.each([
  [trace([11], '1,2,11,-60,1', '1,2,11,loud,1'), 'a:4: column "mean_rssi": "loud" is not a number'],
  [trace([11], '1,2,11.5,-60,1'), 'a:3: column "channel": must be a whole number'],
  [trace([11], '1,2,11,-60,80'), 'a:3: column "pdr": "80" is not from 0 to 1'],
  [trace('all'), 'a:1: "channels" must be a list of channel numbers'],
  [`{"channels": [11\n${COLUMNS}`, 'a:1: a K7 trace starts with one line of JSON'],
  ['{}\ntime,a,b\n1,2,3', 'a:2: expected the K7 columns'],
])('a fault is named with its line: case %#', async (text, message) => {
  expect(await faultOf(text)).toContain(message);
});
