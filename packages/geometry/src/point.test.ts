import { expect, test } from 'vitest';
import { distance, withinRange } from './point.js';

test('height counts toward distance, and is 0 where missing', () => {
  expect(distance({ x: 0, y: 0 }, { x: 3, y: 4 })).toBe(5);
  expect(distance({ x: 1, y: 1 }, { x: 3, y: 4, z: 6 })).toBe(7);
});

test('a range forgives rounding, but not a micrometer', () => {
  expect(withinRange(0.4 - 0.1, 0.3)).toBe(true);
  expect(withinRange(0.300001, 0.3)).toBe(false);
});
