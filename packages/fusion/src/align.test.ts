import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { alignSeries } from './align.js';

it('sorts, averages repeats, keeps gaps and leaves out empty rounds', () => {
  const { times, rounds, step } = alignSeries([
    { sensor: 'a', times: [1e9, 1, 1, 2, 3], values: [9, 1, 2, 5, null] },
    { sensor: 'b', times: [2], values: [7] },
    { sensor: 'silent', times: [], values: [] },
  ]);
  expect([times, step]).toEqual([[1, 2, 1e9], null]);
  expect(rounds.map((round) => [...round])).toEqual([
    [1.5, NaN, NaN],
    [5, 7, NaN],
    [9, NaN, NaN],
  ]);
});

it('finds the period of sensors whose clocks jitter', () => {
  const random = createRandom();
  const values = [...Array(100).keys()];
  const { step, rounds } = alignSeries(
    [...'abc'].map((sensor) => ({
      sensor,
      values,
      times: values.map((at) => 30 * at + random.float()),
    })),
  );
  expect(step).toBeCloseTo(30, 0);
  expect(rounds.map((round) => [...round])).toEqual(values.map((at) => [at, at, at]));
});

it('takes a step, and names a bad series', () => {
  const series = { sensor: 'a', times: [0, 1, 9, 11], values: [1, 3, 5, 7] };
  expect(alignSeries([series], { step: 10 }).rounds.map(([value]) => value)).toEqual([2, 6]);
  expect(() => alignSeries([{ ...series, values: [] }])).toThrow(
    'sensor "a": has 4 times but 0 values',
  );
  expect(() => alignSeries([{ ...series, times: [0, 1, 2, NaN] }])).toThrow(
    'sensor "a": time: must be',
  );
});
