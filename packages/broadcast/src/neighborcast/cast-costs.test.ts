import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitReceivers } from '../index.js';

/** Over all partitions. */
function least(count: number, cost, most = count): number {
  const sizes = Array.from({ length: Math.min(count, most) }, (_, at) => at + 1);
  return count === 0
    ? 0
    : Math.min(...sizes.map((size) => cost(size) + least(count - size, cost, size)));
}

test('a power law and the same function both give the best partition', () => {
  fc.assert(
    fc.property(
      fc.nat(22),
      fc.constantFrom(0, 0.003, 0.02, 0.1, 1, 5),
      fc.nat(30),
      (count, scale, tenths) => {
        const single = (size) => 1 + scale * size ** (tenths / 10);
        for (const cost of [{ scale, exponent: tenths / 10 }, single]) {
          const split = splitReceivers(count, cost);
          expect(split.cost).toBeCloseTo(least(count, single), 9);
          expect(split.sizes.reduce((sum, size) => sum + single(size), 0)).toBeCloseTo(
            split.cost,
            9,
          );
          expect(split.sizes.reduce((sum, size) => sum + size, 0)).toBe(count);
        }
      },
    ),
    { numRuns: 300 },
  );
});

test('serves a number that is no sum of the two sizes nearest the ideal', () => {
  expect(splitReceivers(15, { scale: 0.009, exponent: 2 }).sizes).toEqual([8, 7]);
});

test('refuses a cost that is no number', () => {
  expect(() => splitReceivers(3, (size) => (size < 3 ? 1 : NaN))).toThrow(/^cost\(3\): /);
});
