import { expect, test } from 'vitest';
import { fieldReader, listReader, readId, SEARCH_OPTIONS } from './readers.js';

const names = [...SEARCH_OPTIONS, 'pdr', 'rssiDbm', 'rangeM', 'weight', 'lat', 'lon', 'name'];
const read = fieldReader('row', [...names, 'algorithm', 'thresholdDb', 'relay'], { id: readId });

test.each([
  [{ prr: 0.4 }, { pdr: 0.4 }],
  [{ RSSI: -80 }, { rssiDbm: -80 }],
  [{ rssi_dbm: -80 }, { rssiDbm: -80 }],
  [{ TimeLimitMS: 5 }, { timeLimitMs: 5 }],
  [{ strategy: 'greedy' }, { algorithm: 'greedy' }],
  [{ node_id: 7 }, { id: '7' }],
  [{ id: 2n ** 64n }, { id: '18446744073709551616' }],
])('%o is taken as %o', (given, taken) => {
  expect(read(Object.freeze(given))).toEqual({ ...given, ...taken });
});

test.each([
  ['timeLimit', 'timeLimitMs'],
  ['timeout', 'timeLimitMs'],
  ['rangeKm', 'rangeM'],
  ['threshold', 'thresholdDb'],
  ['pdr_percent', 'pdr'],
  ['wieght', 'weight'],
  ['efort', 'effort'],
  ['seeed', 'seed'],
  ['algorythm', 'algorithm'],
  ['lattitude', 'lat'],
])('%s is refused with the name %s', (key, name) => {
  expect(() => read({ [key]: 1 })).toThrow(`row: has "${key}"; our name for that is ${name}`);
});

test.each([
  { height: 2, speed: 3, game: 1, log: 1, lot: 1, delay: 4, relays: [], weight2: 1, pdr11: 1 },
  { pdr: 0.5, prr: 0.9, weight: 1, wieght: 2 },
  { range: 'long', rssi: null, threshold: 'strict', constructor: 1, id: '007' },
])("a caller's own fields are left alone: %o", (given) => {
  expect(read(given)).toBe(given);
});

test('an error in a list names the item', () => {
  const readRows = listReader('rows', read);
  expect(() => readRows([{}, { prr: 1, PDR: 0.5 }])).toThrow('rows[1]: has two different values');
  expect(() => readRows([null])).toThrow('rows[0]: must be an object');
  expect(() => readRows([{ id: 2 ** 64 }])).toThrow('give the id as text');
  expect(() => readRows({})).toThrow('rows: must be a list');
});
