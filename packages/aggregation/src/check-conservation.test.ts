import { expect, test } from 'vitest';
import { checkConservation, LiMoSense } from './index.js';

test.each([
  [[3, 5], []],
  [[3, 6], ['the sum is 8, and should be 9']],
  [[3, 5, 0], ['the weight is 2, and should be 3']],
])('nodes that hold 3 and 5, against the values %j', (values, faults) => {
  const nodes = [3, 5].map((value) => new LiMoSense({ id: `n${value}`, value }));
  expect(checkConservation(nodes, values).faults).toEqual(faults);
});
