import fc from 'fast-check';
import { expect, it } from 'vitest';
import { combineShares, splitSecret } from './index.js';

it('any threshold + 1 shares give the secret, with the randomness of Web Crypto', () => {
  fc.assert(
    fc.property(
      fc.bigInt(0n, 2n ** 127n - 2n),
      fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 4 }),
      (secret, chosen) => {
        const shares = splitSecret(secret, { members: 6, threshold: 3 });
        return combineShares(chosen.map((at) => shares[at])) === secret;
      },
    ),
  );
});

it('over all random bytes, two shares take every pair of values equally often, whatever the secret', () => {
  for (const secret of [0n, 3n]) {
    const pairs = Array.from({ length: 25 }, (_, draw) => {
      // 5, 6 and 7 must be thrown away, not folded.
      const fillRandom = (bytes) => bytes.set([7, draw % 5, 5, 6, Math.floor(draw / 5)]);
      const [, second, , fourth] = splitSecret(secret, {
        members: 4,
        threshold: 2,
        prime: 5n,
        fillRandom,
      });
      return `${second.value} ${fourth.value}`;
    });
    expect(new Set(pairs).size).toBe(25);
  }
});

it('refuses too few shares, a repeated one and a damaged one', () => {
  const [a, b, c] = splitSecret(9n, { members: 3, threshold: 1 });
  expect(() => combineShares([a])).toThrow('too few: a threshold of 1 takes 2; found 1');
  expect(() => combineShares([a, a])).toThrow('member 1: is listed twice');
  expect(() => combineShares([a, b, { ...c, value: c.value ^ 1n }])).toThrow('do not agree');
});

it.each([
  [{ prime: 561n }, 'prime: must be'],
  [{ prime: 3215031751n }, 'prime: must be'],
  [{ prime: 3n }, 'a member: must be'],
  [{ members: [0, 1, 2] }, 'a member: must be'],
  [{ threshold: 3 }, 'members: too few'],
  [{ prime: 7n }, /^secret: must be a bigint from 0 to below the prime$/],
])('refuses %o', (change, message) => {
  expect(() => splitSecret(9n, { members: 3, threshold: 1, ...change })).toThrow(message);
});

it.each([65_537n, 2n ** 61n - 1n, 2n ** 255n - 19n])('works modulo %s', (prime) => {
  expect(
    combineShares(splitSecret(prime - 1n, { members: 3, threshold: 2, prime }), { prime }),
  ).toBe(prime - 1n);
});
