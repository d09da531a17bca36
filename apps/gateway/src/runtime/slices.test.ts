import { expect, it } from 'vitest';
import { jsonInSlices, slice, unslice } from './slices.js';

const long = (length) => Array.from({ length }, (_, at) => ({ id: `ü"${at}`, at }));
const value = JSON.parse('{ "__proto__": 1, "empty": {}, "none": null }');
Object.assign(value, {
  gone: undefined,
  cells: long(10_000),
  deep: { links: long(5001), few: long(2) },
});

it('hands a value over in slices, unchanged', async () => {
  const whole = { ...value, capacities: new Map([['a', 1]]) };
  expect(await unslice(structuredClone(await slice(whole)))).toEqual(whole);
});

it('writes the same JSON in slices, and lets the event loop turn meanwhile', async () => {
  let hasTurned = false;
  setImmediate(() => (hasTurned = true));
  expect(Buffer.concat(await jsonInSlices(value)).toString()).toBe(JSON.stringify(value));
  expect(hasTurned).toBe(true);
});
