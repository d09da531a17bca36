import { expect, it } from 'vitest';
import { verdictOn } from './trial.js';

/** In 32 slotframes, in which 50 nodes can send 1,600 readings. */
const arrivals = (count) => ({ count, origins: 50, slots: 32 * 55, periodSlots: 55 });

it.each([
  [1600, 1450, 'sound', 'a fall of under a tenth'],
  [1600, 1430, 'worse', 'a fall of over a tenth'],
  [100, 80, 'sound', 'a fall in rare readings that may be chance'],
  [100, 20, 'worse', 'a fall in rare readings that cannot be'],
  [50, 10, 'unjudged', 'a steep fall in so few readings that it may be chance'],
  [49, 0, 'unjudged', 'too few readings to compare'],
])('%i readings and then %i is %s: %s', (before, after, verdict) => {
  expect(verdictOn(arrivals(before), arrivals(after)).verdict).toBe(verdict);
});
