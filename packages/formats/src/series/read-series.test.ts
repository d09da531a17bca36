import { needDataset } from '@motewise/test-support';
import { expect, it } from 'vitest';
import { save } from '../files.fixture.js';
import { readSeries } from './read-series.js';

const read = (contents, options?) => readSeries(save(...[contents].flat()).paths, options);
const EXPECTED = [
  { sensor: '007', times: [1, 2], values: [20.5, 21] },
  { sensor: '7', times: [2], values: [19.125] },
];

it.each([
  ['wide', 'time,007,7\n1,20.5,\n2,21,19.125\n'],
  [
    'wide, from a German spreadsheet',
    'Export;;\n\nTime (s);007;7\r\n1;20,5;#N/A\r\n2;21;19,125\r\n;;\r\n',
  ],
  ['wide, from NumPy', '# t 007 7\n1 20.5 nan\n2 21 19.125\n'],
  ['long', 'Mote ID,Round,Temp\n007,1,20.5\n7,1,NA\n007,2,21\n7,2,19.125\n'],
  [
    'long, with numbered readings',
    'reading,mote_id,indoor,temperature\n1,007,0,20.5\n2,007,0,21\n2,7,1,19.125\n',
  ],
  ['long, with values called readings', 'time,sensor,reading\n1,007,20.5\n2,007,21\n2,7,19.125\n'],
  ['in two files', ['time,007\n1,20.5\n', 'epoch\tnode\tvalue\n2\t007\t21\n2\t7\t19.125\n']],
])('reads a table that is %s', async (_, contents) => {
  expect(await read(contents)).toEqual({ series: EXPECTED, isClock: false });
});

it('numbers the columns and the rows of a bare matrix', async () => {
  expect((await read('1 2\n3 4\n')).series).toEqual([
    { sensor: '1', times: [1, 2], values: [1, 3] },
    { sensor: '2', times: [1, 2], values: [2, 4] },
  ]);
});

it('warns of ids that differ only in case', async () => {
  const warnings = [];
  await read('time,sensor,value\n1,hall,1\n2,Hall,1\n', {
    onWarning: (message) => warnings.push(message),
  });
  expect(warnings).toEqual([expect.stringContaining('"hall" and "Hall" look alike')]);
});

it('picks one quantity, from columns or from rows', async () => {
  for (const content of [
    'time,node,light,volts\n1,a,5,3\n',
    'time,node,quantity,value\n1,a,light,5\n1,a,volts,3\n',
  ]) {
    expect((await read(content, { column: 'volts' })).series).toEqual([
      { sensor: 'a', times: [1], values: [3] },
    ]);
    await expect(read(content)).rejects.toThrow(
      'several quantities; choose among "light", "volts"',
    );
  }
});

it.each([
  'time;a\n2024-02-13T15:04:05Z;1',
  'when;a\n2024-02-13 16:04:05.000+01:00;1',
  'date;time;a\n2024/2/13;15:04:05;1',
  'time;a\n13.02.2024 15:04:05;1',
  'time;a\n2/13/24 3:04:05 PM;1',
  'time;a\n13/02/2024 15:04:05;1',
  'time;a\n13-Feb-2024 15:04:05;1',
  'time;a\nFebruary 13, 2024 15:04:05;1',
  '2024-02-13 15:04:05 1',
])('reads the time in %j', async (content) => {
  const { series, isClock } = await read(content);
  expect([series[0].times, isClock]).toEqual([[Date.UTC(2024, 1, 13, 15, 4, 5) / 1000], true]);
});

it.each([
  ['time,a\n1,2\n2,warm\n', ':3: column "a": "warm" is not a number'],
  ['time,a\n2024-02-01,1\n2024-02-30,2\n', ':3: column "time": "2024-02-30" is not a date'],
  ['time,a\n01/02/2024,1\n02/02/2024,2\n', 'could have the day or the month first'],
  ['time,a,a\n1,2,3\n', 'column "a": appears twice'],
  ['time,a\n', 'holds no readings'],
  ['time,a\n1,\n', 'holds no readings'],
  [['time,a\n1,1\n', 'time,b\n10:00,1\n'], 'gives times as dates'],
])('refuses %j', async (contents, message) => {
  await expect(read(contents)).rejects.toThrow(message);
});

it.for([
  ['intel-lab/readings-all-motes-feb28-29.csv.gz', 54, 180_549 - 21],
  ['intel-lab/subsfin.txt.gz', 52, 52 * 14_400],
  ['labelled-anomalies/multihop.csv', 4, 4 * 4690],
])('reads all of %s', async ([name, sensors, readings], context) => {
  const { series } = await readSeries([needDataset(context, name)]);
  expect([series.length, series.reduce((sum, { values }) => sum + values.length, 0)]).toEqual([
    sensors,
    readings,
  ]);
});
