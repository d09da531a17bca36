import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { checkBridges, chooseBridges } from '../index.js';
import { seeds } from '../problems.fixture.js';
import { findConvexOrder } from './convex-order.js';

function randomSets(random, bridgeCount, count, isConvex) {
  const order = random.shuffle(seeds(bridgeCount));
  return seeds(count).map(() => {
    const first = random.int(bridgeCount);
    return random.shuffle(
      isConvex
        ? order.slice(first, first + 1 + random.int(bridgeCount))
        : random.shuffle([...order]).slice(0, 1 + random.int(3)),
    );
  });
}

function randomCase(seed, isConvex) {
  const random = createRandom(seed);
  const travelers = [[], ...randomSets(random, 8, 18, isConvex)].map((set) => ({
    kind: random.int(2) ? 'innocent' : 'evader',
    weight: random.int(10) / 2,
    bridges: set.map(String),
  }));
  const errorOf = (mask) =>
    travelers
      .filter(({ kind, bridges }) => bridges.some((id) => (mask >> id) & 1) === (kind === 'evader'))
      .reduce((sum, { weight }) => sum + weight, 0);
  return { travelers, least: Math.min(...seeds(256).map(errorOf)) };
}

it.each([
  ['convex', true],
  [undefined, false],
])('agrees with brute force (%s)', async (algorithm, isConvex) => {
  for (const seed of seeds(isConvex ? 100 : 30)) {
    const { travelers, least } = randomCase(seed, isConvex);
    const found = await chooseBridges(travelers, { algorithm });
    expect(found).toMatchObject({ error: least, optimal: true });
    expect(checkBridges(travelers, found).faults).toEqual([]);
  }
});

it('keeps the claws within one plus the most bridges of an innocent', async () => {
  for (const seed of seeds(200)) {
    const { travelers, least } = randomCase(seed, false);
    const { error, lowerBound } = await chooseBridges(travelers, { algorithm: 'claws' });
    expect(lowerBound).toBeLessThanOrEqual(least);
    expect(error).toBeLessThanOrEqual(4 * lowerBound);
  }
});

it('finds the order of any shuffled intervals', () => {
  for (const seed of seeds(2000)) {
    const random = createRandom(seed);
    const count = 1 + random.int(14);
    expect(
      findConvexOrder(count, randomSets(random, count, 1 + random.int(12), true)),
    ).toHaveLength(count);
  }
});

it('refuses a ring as convex, bad travelers and a false claim', async () => {
  const ring = ['ab', 'bc', 'ca'].map((bridges) => ({ kind: 'innocent', bridges: [...bridges] }));
  await expect(chooseBridges(ring, { algorithm: 'convex' })).rejects.toThrow('found no order');
  await expect(chooseBridges([{ kind: 'good', bridges: [] }])).rejects.toThrow(
    'traveler 1: its kind must be',
  );
  expect(checkBridges(ring, { open: ['a', 'z'], error: 0 }).faults).toEqual([
    'bridge "z" is unknown',
    'the error is 1, not 0',
  ]);
  expect(await chooseBridges([])).toMatchObject({ open: [], error: 0, optimal: true });
});
