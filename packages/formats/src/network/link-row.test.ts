import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

const ratioOf = async (text, options?) => (await read(text, options)).links[0].pdr;
const ends = ({ links }) => links.map(({ from, to, assumed }) => from + to + (assumed ? '?' : ''));

test.each(['0', '127', '-128', '255', '-999', 'N/A', ''])(
  'an RSSI of %j is no reading',
  async (cell) => {
    const { nodes, links } = await read(
      `src,dst,rssi\na,b,-60 dBm\na,b,${cell}\nb,a,-62\nc,a,${cell}`,
    );
    expect([nodes.length, links.map(({ rssiDbm }) => rssiDbm)]).toEqual([3, [-60, -62]]);
    expect(links[0].pdr).toBeCloseTo(1);
  },
);

test('LoRa is rated by its spreading factor, or asks for a floor', async () => {
  expect(await ratioOf('src,dst,rssi,snr,sf\na,b,-120,-7.5,7')).toBeCloseTo(0.5);
  expect(await ratioOf('dev_eui,gateway_id,snr,datarate\na,b,-20,SF12BW125')).toBeCloseTo(0.5);
  expect(await ratioOf('src,dst,rssi,sf\na,b,-127,8')).toBeCloseTo(0.5);
  expect((await read('src,dst,rssi,snr\na,b,-104,-6')).warnings[0]).toMatch(/LoRa.*--snr-floor/);
  expect(await ratioOf('src,dst,rssi,snr\na,b,-104,-6', { snrFloorDb: -6 })).toBeCloseTo(0.5);
});

test.each([
  'src,dst,Packets sent,Packets received\na,b,40,30',
  'from,to,tx,rx,rssi\na,b,40,30,-50',
  'src,dst,sent,lost\na,b,40,10',
  'src,dst,received,lost\na,b,30,10',
  'src,dst,packet loss (%)\na,b,25',
  'src,dst,sent,received\na,b,30,30\na,b,10,0\na,b,0,0',
  'src,dst,seq,received\na,b,1,1\na,b,2,0\na,b,3,1\na,b,4,1',
  'src,dst,sent,received,tq\na,b,1700000000,1700000001,0.75',
  'neighbor,node,pdr\na,b,0.75',
  'Local IP,Remote IP,LQ,NLQ\na,b,0.2,0.75',
])('three packets in four arrive: %j', async (text) => {
  expect((await read(text)).links[0]).toMatchObject({ from: 'a', to: 'b', pdr: 0.75 });
});

test('counts that cannot be are refused', async () => {
  expect(await faultOf('src,dst,sent,received\na,b,10,90')).toContain(
    'a:2: column "received": is over twice',
  );
});

test('a table that lists each pair once stands for both directions', async () => {
  const once = 'src,dst,rssi\na,b,-90\nb,c,-60';
  expect((await read(once)).links[2]).toEqual({ from: 'b', to: 'a', pdr: 0.5, assumed: true });
  expect(ends(await read(once, { directed: true }))).toEqual(['ab', 'bc']);
});

test.each([
  ['a silent way back', 'src,dst,pdr\na,b,1\nb,c,1\nb,a,0', ['ab', 'bc']],
  ['a way back in another file', ['src,dst\na,b\na,c', 'src,dst\nb,a'], ['ab', 'ac', 'ba']],
  [
    "Gephi's types",
    'Source,Target,Type,Id,Weight\na,b,Directed,0,1\nb,c,Undirected,1,1',
    ['ab', 'bc', 'cb?'],
  ],
])('nothing more is assumed with %s', async (_, files, expected) => {
  expect(ends(await read(files)).sort()).toEqual(expected);
});
