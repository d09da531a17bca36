import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { cautiousPdr } from './link-estimates.js';

it('trusts a perfect record more as it grows', () => {
  expect(cautiousPdr({ sent: 4, received: 4 })).toBeCloseTo(0.5);
  expect(cautiousPdr({ sent: 396, received: 396 })).toBeCloseTo(0.99);
  expect(cautiousPdr({ sent: 50, received: 0 })).toBe(0);
});

it.each([0.3, 0.6, 0.95])('seldom overrates a link of %d', (pdr) => {
  const random = createRandom();
  const sample = () => Array.from({ length: 256 }).filter(() => random.float() < pdr).length;
  const estimates = Array.from({ length: 1000 }, () =>
    cautiousPdr({ sent: 256, received: sample() }),
  );
  expect(estimates.filter((estimate) => estimate > pdr).length).toBeLessThan(40);
  expect(Math.min(...estimates)).toBeGreaterThan(pdr - 0.2);
});
