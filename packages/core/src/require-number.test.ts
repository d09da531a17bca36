import { expect, test } from 'vitest';
import { requireNumber } from './require-number.js';

test('min and max are inclusive', () => {
  expect([0, 1].map((value) => requireNumber(value, 'pdr', { min: 0, max: 1 }))).toEqual([0, 1]);
});

test.each([
  [NaN, {}, 'a finite number; found NaN'],
  [Infinity, {}, 'a finite number; found Infinity'],
  ['3', {}, 'a finite number; found "3"'],
  [null, {}, 'a finite number; found null'],
  [Object.create(null), {}, 'a finite number; found an object'],
  [[3], {}, 'a finite number; found a list'],
  [1.5, { integer: true }, 'a whole number; found 1.5'],
  [0, { above: 0 }, 'a finite number, above 0; found 0'],
  [2, { min: 0, max: 1 }, 'a finite number, at least 0, at most 1; found 2'],
])('%j is refused with what was wanted', (value, range, wanted) => {
  expect(() => requireNumber(value, 'x', range)).toThrow(`x: must be ${wanted}`);
});
