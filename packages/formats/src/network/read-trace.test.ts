import { needDataset } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { save } from '../files.fixture.js';
import { readNetwork } from './read-network.js';
import { readTrace } from './read-trace.js';

const HEAD = '{"channels": [11, 12]}\ndatetime,src,dst,channel,mean_rssi,pdr,tx_count\n';
const trace = (...rows: string[]) => readTrace(save(HEAD + rows.join('\n')).paths[0]);

test('a sender and channel keep their last measurement, and a receiver without a row heard nothing', async () => {
  const { nodes, windows, durationMs } = await trace(
    '2018-01-11T13:30:00.0,a,b,11,-80,0.2,100',
    '2018-01-11T10:00:00.0,a,b,11,-70,1.0,100',
    '2018-01-11T10:00:00.0,a,c,11,-70,0.8,100',
    '2018-01-11 11:10:00,a,b,12.0,-70,0.5,100',
  );
  expect(nodes.map(({ id }) => id)).toEqual(['a', 'b', 'c']);
  expect(durationMs).toBe(3.5 * 3_600_000);
  const ratios = windows.map(({ startMs, links }) => [
    startMs / 3_600_000,
    Object.fromEntries(links.map(({ to, pdr }) => [to, pdr])),
  ]);
  expect(ratios).toEqual([
    [0, { b: 0.75, c: 0.4 }],
    [1, { b: 0.75, c: 0.4 }],
    [3, { b: 0.35 }],
  ]);
});

test('a bad time, an empty trace and another format are refused', async () => {
  await expect(trace('yesterday,a,b,11,-70,1,100')).rejects.toThrow(/3.*not a date and time/);
  await expect(trace()).rejects.toThrow(/no rows/);
  await expect(readTrace(save('src,dst\na,b\n').paths[0])).rejects.toThrow(/expected a K7 trace/);
});

test('one window over a whole trace is the network that it averages to', async (context) => {
  const path = needDataset(context, 'k7/evalab_1.k7.gz');
  const { windows } = await readTrace(path, { windowMs: 1e12 });
  const { links } = await readNetwork(path);
  const averaged = new Map(links.map(({ from, to, pdr }) => [`${from} ${to}`, pdr]));
  expect(windows[0].links).toHaveLength(links.length);
  for (const { from, to, pdr } of windows[0].links)
    expect(pdr).toBeCloseTo(averaged.get(`${from} ${to}`) ?? NaN, 9);
});
