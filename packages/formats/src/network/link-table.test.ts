import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

const ab = { from: 'a', to: 'b' };
const ratios = async (...args: Parameters<typeof read>) =>
  (await read(...args)).links.map(({ pdr }) => pdr);

test('a link is directed, and holds what was measured', async () => {
  const { links } = await read('src,dst,pdr,rssi_dbm,distance_ft\na,b,0.75,-70,10');
  expect(links).toEqual([{ ...ab, pdr: 0.75, rssiDbm: -70, distanceM: 3.048 }]);
});

test('without a ratio, the RSSI gives one, and a bare pair is perfect', async () => {
  expect(await ratios('src,dst,rssi\na,b,-90')).toEqual([0.5]);
  expect(await ratios('from,to\na,b')).toEqual([1]);
});

test('silence is no link, but its nodes exist; a signal without packets interferes', async () => {
  const { nodes, links } = await read('src,dst,pdr,rssi\na,b,0,-92\nb,c,0,\nc,d,,');
  expect(nodes.map(({ id }) => id)).toEqual([...'abcd']);
  expect(links).toEqual([{ ...ab, pdr: 0, rssiDbm: -92 }]);
});

test.each([
  'src,dst,pdr\na,b,50\nb,a,1\na,c,100',
  'src,dst,PDR (%)\na,b,50\nb,a,1\na,c,100',
  'src,dst,pdr\na,b,50%\nb,a,1 %\na,c,100%',
  'src,dst,pdr11\na,b,50\nb,a,1\na,c,110',
])('percent is recognized: %j', async (text) => {
  expect(await ratios(text)).toEqual([0.5, 0.01, 1]);
});

test('the mercator format is in percent whatever its values', async () => {
  expect(await ratios('src,dst,pdr11\na,b,1')).toEqual([1]);
  expect(await ratios('src,dst,pdr11\na,b,1', { format: 'mercator' })).toEqual([0.01]);
});

test('channels are clamped, then averaged; silence counts for the ratio but not the RSSI', async () => {
  const { links } = await read(
    'src,dst,pdr11,pdr12,pdr13,pdr14,rssi11,rssi12,rssi13,rssi14\na,b,120,50,,,-60,-70,,',
  );
  expect(links).toEqual([{ ...ab, pdr: 0.375, rssiDbm: -65 }]);
});

test('all 16 channels give channelPdr, in channel order', async () => {
  const channels = Array.from({ length: 16 }, (_, at) => 26 - at);
  const { links } = await read(`src,dst,${channels.map((n) => `pdr${n}`)}\na,b,${channels}`);
  expect(links[0].channelPdr).toEqual(channels.toReversed().map((n) => n / 100));
});

test('repeats are averaged and loops skipped, with one warning each', async () => {
  const { links, warnings } = await read('src,dst,pdr\na,b,1\na,a,1\na,b,0.5\nb,b,1\na,b,0');
  expect(links).toEqual([{ ...ab, pdr: 0.5 }]);
  expect(warnings).toEqual([
    expect.stringMatching(/^a:3: .*itself/),
    expect.stringMatching(/^a:4: .*averaged/),
  ]);
});

test.each([
  [
    'src,dst,pdr\na,b,0.9\nb,a,0.8\na,c,95',
    'a:4: column "pdr": "95" is not from 0 to 1; for percent',
  ],
  ['src,dst,pdr\na,b,1.5', 'a:2: column "pdr": "1.5" is not from 0 to 1'],
  ['src,dst,pdr\na,b,-0.1', 'a:2: column "pdr": "-0.1" is not from 0 to 1'],
  ['src,dst,pdr\na,b,150', 'a:2: column "pdr": "150" is not from 0 to 100'],
  ['src,dst,pdr\na,b,good', 'a:2: column "pdr": "good" is not a number'],
  ['src,dst,rssi\na,b,70', 'a:2: column "rssi": must be a finite number, at least -200'],
  ['src,dst\na,', 'a:2: column "dst": the node id is missing'],
])('a fault is named with its line: %j', async (text, message) => {
  expect(await faultOf(text)).toContain(message);
});

test('a glitch among repeated distances does not move their mean', async () => {
  const { links } = await read('src,dst,distance\na,b,4\na,b,-100000\na,b,5\na,b,6\na,b,90');
  expect(links[0].distanceM).toBe(5);
});
