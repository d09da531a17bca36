import { expect, test } from 'vitest';
import { searchLimits } from './search-limits.js';

test.each([
  [{}, { nodeLimit: 200 }, { nodeLimit: 200 }],
  [{ effort: 0.001 }, { iterationLimit: 200 }, { iterationLimit: 1 }],
  [{ effort: 1e308 }, { nodeLimit: 200 }, { nodeLimit: Number.MAX_SAFE_INTEGER }],
  [{ effort: 3, timeLimitMs: 1000 }, { nodeLimit: 200 }, { timeLimitMs: 250 }],
  [{ timeLimitMs: 0 }, { nodeLimit: 200 }, { timeLimitMs: 0 }],
])('a search with %j turns %j into %j', (options, usual, limits) => {
  expect(searchLimits(options, usual, 0.25)).toEqual(limits);
});

test('a negative effort is refused', () => {
  expect(() => searchLimits({ effort: -1 }, { nodeLimit: 1 })).toThrow('effort: must be');
});
