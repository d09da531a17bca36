import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import { describe, expect, it } from 'vitest';
import { readSeries } from './read-series.js';

async function read(contents, options = {}) {
  const folder = scratchFolder();
  const files = typeof contents === 'string' ? { 'log.csv': contents } : contents;
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const said = [];
  const say = (message) => said.push(message);
  const paths = Object.keys(files).map((name) => join(folder, name));
  const input = await readSeries(paths, { onWarning: say, onRead: say, ...options });
  const by = (key) => Object.fromEntries(input.series.map((one) => [one.sensor, one[key]]));
  return { ...input, values: by('values'), times: by('times'), said: said.join('\n') };
}

const START = Date.UTC(2024, 5, 20, 12) / 1000;
const iso = (step) => new Date(1000 * (START + 60 * step)).toISOString();
const VALUES = { north: [4.5, 4.25, 5, 4.75, 5.5, 5], south: [6.5, 6, 6.25, 7, 6.5, 7.5] };
const long = (header, row) =>
  [
    header,
    ...Object.entries(VALUES).flatMap(([name, values], sensor) =>
      values.map((value, step) => row({ name, value, step, sensor })),
    ),
  ].join('\n');
const wide = (header, row) =>
  [
    header,
    ...VALUES.north.map((north, step) => row({ north, south: VALUES.south[step], step })),
  ].join('\n');

it.each([
  [
    'Adafruit IO',
    long(
      'id,value,feed_id,created_at,lat,lon,ele',
      ({ name, value, step, sensor }) =>
        `R${sensor}x${step},${value},${name},${iso(step)},1.5,2.5,3`,
    ),
  ],
  [
    'Grafana, series to rows',
    long('Time,Metric,Value', ({ name, value, step }) => `${iso(step)},${name},${value} °C`),
  ],
  [
    'InfluxDB 1, tags as columns',
    long('name,time,bed,level', ({ name, value, step }) => `soil,${iso(step)},${name},${value}`),
  ],
  [
    'InfluxDB 2, plain',
    long(
      ',result,table,_time,_value,_field,_measurement,host,bed',
      ({ name, value, step, sensor }) =>
        `,_result,${sensor},${iso(step)},${value},level,soil,pi,${name}`,
    ),
  ],
  [
    'InfluxDB 2, pivoted',
    long(
      ',result,table,_time,_measurement,bed,level',
      ({ name, value, step, sensor }) => `,,${sensor},${iso(step)},soil,${name},${value}`,
    ),
  ],
  [
    'InfluxDB 2, a field each',
    long(
      ',result,table,_time,_value,_field,_measurement',
      ({ name, value, step, sensor }) => `,,${sensor},${iso(step)},${value},${name},soil`,
    ),
  ],
  [
    'a database dump',
    long(
      'id;seq;location;recorded;moisture',
      ({ name, value, step, sensor }) =>
        `${6 * sensor + step};${step};${name};${iso(step)};${value}`,
    ),
  ],
  [
    'Home Assistant, its API',
    JSON.stringify(
      Object.entries(VALUES).map(([name, values]) =>
        values.map((value, step) => ({
          entity_id: name,
          state: String(value),
          last_changed: iso(step),
          attributes: { unit_of_measurement: '%' },
        })),
      ),
    ),
  ],
  [
    'JSON Lines',
    long('', ({ name, value, step }) =>
      JSON.stringify({ ts: iso(step), topic: name, payload: { value } }),
    ),
  ],
  [
    'ThingSpeak',
    wide(
      'created_at,entry_id,north,south,field3,latitude,longitude,elevation,status',
      ({ north, south, step }) => `${iso(step)},${step},${north},${south},,1.5,2.5,3,ok`,
    ),
  ],
  [
    'ThingSpeak, JSON',
    JSON.stringify({
      channel: { id: 1 },
      feeds: VALUES.north.map((north, step) => ({
        created_at: iso(step),
        entry_id: step,
        north,
        south: VALUES.south[step],
      })),
    }),
  ],
  [
    'numbered rows',
    wide(
      'id,time,north,south',
      ({ north, south, step }) => `${step + 1},${iso(step)},${north},${south}`,
    ),
  ],
  [
    'a counter of no known name',
    wide(
      'time,beat,north,south,RSSI',
      ({ north, south, step }) => `${iso(step)},${(253 + step) % 256},${north},${south},-70`,
    ),
  ],
  [
    'two rows of notes',
    wide(
      'TOA5,hut,CR300,1\nTIMESTAMP,RECORD,north,south\nTS,RN,Deg C,Deg C\n,,Avg,Avg',
      ({ north, south, step }) => `${iso(step)},${step},${north},${south}`,
    ),
  ],
  [
    'units under unknown headings',
    wide(
      'when,north,south\n,[%],[%]',
      ({ north, south, step }) => `${iso(step)},${north},${south}`,
    ),
  ],
  [
    'units and decimal commas',
    wide('time;north;south', ({ north, south, step }) =>
      `${iso(step)};${north}%;${south}%`.replace(/\.(\d+%)/g, ',$1'),
    ),
  ],
  [
    'Markdown',
    wide(
      '| time | north | south |\n|---|--:|--:|',
      ({ north, south, step }) => `| ${iso(step)} | ${north} | ${south} |`,
    ),
  ],
])('%s gives the two sensors', async (_, text) => {
  const { values, times } = await read(text);
  expect(values).toEqual(VALUES);
  expect(times.south).toEqual([0, 1, 2, 3, 4, 5].map((step) => START + 60 * step));
});

it('joins InfluxDB tables with different tags, and reads the field that is asked for', async () => {
  const text = `#datatype,string,long,dateTime:RFC3339,double,string,string
,result,table,_time,_value,_field,bed
,,0,${iso(0)},1.5,level,north
,,1,${iso(0)},90,light,north

#datatype,string,long,dateTime:RFC3339,double,string,string,string
,result,table,_time,_value,_field,host,bed
,,2,${iso(0)},2.5,level,pi,south`;
  await expect(read(text)).rejects.toThrow('choose among "level", "light" with --column');
  expect((await read(text, { column: 'level' })).values).toEqual({ north: [1.5], south: [2.5] });
});

it('finds the sensors of an export that is sorted by sensor, far past its first rows', async () => {
  const rows = ['north', 'south'].flatMap((bed) =>
    Array.from({ length: 9000 }, (_, step) => `${iso(step)},${bed},1.5`),
  );
  const { series } = await read(`time,bed,level\n${rows.join('\n')}`);
  expect(series.map(({ sensor, values }) => [sensor, values.length])).toEqual([
    ['north', 9000],
    ['south', 9000],
  ]);
});

it('takes recurring names for sensors that report at different times, but not a status', async () => {
  const rows = '\n1,x,5\n2,y,6\n3,x,7\n4,y,8';
  expect((await read(`time,bed,level${rows}`)).values).toEqual({ x: [5, 7], y: [6, 8] });
  expect((await read(`time,status,level${rows}`)).values).toEqual({ level: [5, 6, 7, 8] });
});

it('refuses annotations without rows', async () => {
  await expect(read('#group,false,true')).rejects.toThrow('holds no readings');
});

it('keeps meters that rise together, and a counter that is asked for', async () => {
  const text = wide(
    'time,seq,a,b,c',
    ({ step }) => `${step},${step},${10 + step},${10.5 + step},${11.5 + step}`,
  );
  expect(Object.keys((await read(text)).values)).toEqual(['a', 'b', 'c']);
  expect((await read(text, { only: ['seq'] })).values.seq).toHaveLength(6);
});

it('takes the roles that the user gives, and says what it read', async () => {
  const text = 'wann,wo,wie,was\n1,7,50,2.5\n1,8,60,3.5';
  const { values, said } = await read(text, {
    columns: { time: 'wann', sensor: 'Wo', value: 'was' },
  });
  expect(values).toEqual({ 7: [2.5], 8: [3.5] });
  expect(said).toContain(
    'time from "wann" (plain numbers), sensor from "wo", value from "was"; left out "wie"',
  );
  await expect(read('time,a\n1,2', { columns: { sensor: 'who' } })).rejects.toThrow(
    'has no column "who" for sensor',
  );
  expect((await read('time,node,a,b\n1,n,2,3', { columns: { sensor: '' } })).values).toEqual({
    a: [2],
    b: [3],
  });
});

it('refuses a column that changes its unit, and warns of sensors in different ones', async () => {
  await expect(read('time,a\n1,950 mV\n2,1.2 V')).rejects.toThrow(
    ':3: column "a": "1.2 V" is not in mV',
  );
  await expect(read('time,a\n1,10\n2,1O')).rejects.toThrow('"1O" is not a number');
  expect((await read('time,a,b\n1,20 °C,68 °F')).said).toContain('different units, "°C", "°F"');
});

describe('a history of changes', () => {
  const HISTORY = `entity_id,state,last_changed
a,1,${iso(0)}\na,unavailable,${iso(2)}\na,2,${iso(3)}\nb,5,${iso(1)}
door,on,${iso(7)}\nmode,heat,${iso(8)}\nmode,off,${iso(9)}`;

  it('holds each value until the next, and leaves out states', async () => {
    const { values, times, said } = await read(HISTORY);
    expect(values).toEqual({ a: [1, 1, 2], b: [5, 5, 5] });
    expect(times.a).toEqual([START, START + 60, START + 180]);
    expect(said).toContain('"door", "mode": states that are words are left out');
  });

  it('refuses a word among numbers only in a sensor that is used', async () => {
    const text = `${HISTORY}\nb,oops,${iso(4)}`;
    await expect(read(text)).rejects.toThrow('"oops" is not a number');
    expect((await read(text, { only: ['a'] })).values.a).toEqual([1, 2]);
  });
});

describe('several files', () => {
  const log = (start, ...values) =>
    `time,temp,hum\n${values.map((value, at) => `${start + at},${value},50`).join('\n')}`;

  it('are sensors of their own where they cover the same times', async () => {
    const files = { 'pond.csv': log(0, 1, 2, 3), 'shed.txt': log(0.5, 4, 5, 6) };
    expect((await read(files)).values).toEqual({ pond: [1, 2, 3], shed: [4, 5, 6] });
    expect((await read(files, { column: 'hum' })).values.shed).toEqual([50, 50, 50]);
  });

  it('are parts of one series where they follow each other, or agree', async () => {
    expect((await read({ mon: log(0, 1, 2), tue: log(2, 3, 4) })).values.temp).toEqual([
      1, 2, 3, 4,
    ]);
    expect(
      Object.keys((await read({ mon: log(0, 1, 2, 3), tue: log(1, 2, 3, 4) })).values),
    ).toEqual(['temp', 'hum']);
  });

  it('follow each other past midnight, or with a warning if they have no times', async () => {
    const { times } = await read({ a: 'time,a\n23:50,1\n23:55,1', b: 'time,a\n00:00,2' });
    expect(times.a).toEqual([85_800, 86_100, 86_400]);
    expect((await read({ a: 'temp\n1\n2', b: 'temp\n3' })).said).toContain('is taken to continue');
  });

  it('are told apart where a column only repeats the quantity', async () => {
    const files = { east: 'name,time,value\nair,1,5', west: 'name,time,value\nair,1,6' };
    expect((await read(files)).values).toEqual({ east: [5], west: [6] });
  });

  it('may mix dates with counts since 1970', async () => {
    const { times, isClock } = await read({ a: `time,a\n${iso(0)},1`, b: `time,b\n${START}000,1` });
    expect([times, isClock]).toEqual([{ a: [START], b: [START] }, true]);
  });
});

describe('times', () => {
  it.each([
    '2024-06-20 08:00:00 EDT',
    '2024-06-20 10:00 PM AEST',
    'Thu, 20 Jun 2024 12:00:00 GMT',
    'Thu Jun 20 14:00:00 CEST 2024',
    'Thu Jun 20 2024 14:00:00 GMT+0200 (Central European Summer Time)',
    '2024-06-20 17:30:00 +0530 IST',
    '2024-06-20T14:00:00+02:00[Europe/Rome]',
    '2024-06-20 08:00:00 America/New_York',
    '45463.5',
  ])('%s is noon in UTC', async (time) => {
    expect((await read(`date;a\n${time};1`)).times.a).toEqual([START]);
  });

  it('in a zone of several meanings need an offset', async () => {
    const text = 'time,a\n2024-06-20 20:00:00 CST,1';
    await expect(read(text)).rejects.toThrow(/time zone CST.*--utc-offset/);
    expect((await read(text, { utcOffset: '+8' })).times.a).toEqual([START]);
  });

  it.each([
    ['in order', 'time,a\n23:58,1\n23:59,1\n00:00,1', { a: [0, 60, 120] }],
    ['newest first', 'time,a\n00:00,1\n23:59,1\n23:58,1', { a: [120, 60, 0] }],
    [
      'sorted by sensor',
      'time,node,value\n23:59,a,1\n00:00,a,1\n00:01,a,1\n23:59,b,1\n00:01,b,1\n00:01,c,1',
      { a: [0, 60, 120], b: [0, 120], c: [120] },
    ],
    [
      'a little out of order',
      'time,node,value\n23:58,a,1\n23:58,b,1\n00:00,a,1\n23:59,b,1\n00:01,a,1\n00:02,b,1',
      { a: [0, 120, 180], b: [0, 60, 240] },
    ],
  ])('of day go on past midnight: %s', async (_, text, expected) => {
    const { series } = await read(text);
    const first = Math.min(...series.flatMap(({ times }) => times));
    expect(
      Object.fromEntries(
        series.map(({ sensor, times }) => [sensor, times.map((time) => time - first)]),
      ),
    ).toEqual(expected);
  });
});
