import { expect, test } from 'vitest';
import { parseDuration } from './duration.js';

test.each([
  ['250ms', 250],
  ['30s', 30_000],
  ['90', 90_000],
  ['1.1', 1100],
  [' 15 min ', 900_000],
  ['.5H', 1_800_000],
  ['1d', 86_400_000],
])('%j is %d ms', (text, ms) => {
  expect(parseDuration(text)).toBe(ms);
});

test.each(['', 'min', '-5s', '5m', '1h30min', '1e999', '1,5h'])('%j is refused', (text) => {
  expect(() => parseDuration(text, '--period')).toThrow(/^--period: must be a number and ms, s/);
});
