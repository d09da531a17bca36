import { expect, test } from 'vitest';
import { faultOf, read, save } from './files.fixture.js';
import { readSeries } from './series/read-series.js';

test('the decimal mark settles 1,234', async () => {
  const table = 'id\tx\ty\na\t1,234\t0';
  expect(await faultOf(table)).toContain('--decimal');
  expect((await read(table, { decimal: 'comma' })).nodes[0].x).toBe(1.234);
  expect((await read(table, { decimal: 'point' })).nodes[0].x).toBe(1234);
});

test('the date order settles 01/02/2024', async () => {
  const { paths } = save('date,hall\n01/02/2024,20\n01/03/2024,21');
  await expect(readSeries(paths)).rejects.toThrow('--date-order');
  const startOf = async (dateOrder) => (await readSeries(paths, { dateOrder })).series[0].times[0];
  expect(await startOf('day')).toBe(Date.UTC(2024, 1, 1) / 1000);
  expect(await startOf('month')).toBe(Date.UTC(2024, 0, 2) / 1000);
});
