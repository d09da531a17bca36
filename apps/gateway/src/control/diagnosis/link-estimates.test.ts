import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { cautiousPdr, steadyEstimate } from './link-estimates.js';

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

it('keeps the estimate that a link was planned with, until it has surely changed', () => {
  const now = (received, rssiDbm) =>
    steadyEstimate({ sent: 100, received, rssiDbm }, ['a', 'b', 0.55, -80]);
  expect([now(50, -82), now(75, -78)]).toEqual([
    [0.55, -80],
    [0.55, -80],
  ]);
  expect(now(30, -88)).toEqual([expect.closeTo(0.22, 2), -88]);
  expect(now(95, -80)).toEqual([expect.closeTo(0.89, 2), -80]);
});
