import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { findRedundantSensors } from './redundant.js';

function find(length, makeRound) {
  const random = createRandom(length);
  const rounds = Array.from({ length }, (_, at) => makeRound(random, at));
  const found = findRedundantSensors({
    sensors: [...'abcdefghijklmnop'].slice(0, rounds[0].length),
    rounds,
  });
  return found.map(({ sensor, explainedBy }) => `${sensor}<${explainedBy.join('')}`);
}

it.each([10, 30, 60, 200, 2000])(
  'finds nothing among independent sensors in %i rounds',
  (length) => {
    expect(find(length, (random) => Array.from({ length: 16 }, () => random.normal()))).toEqual([]);
    expect(find(length, (random) => Array.from({ length: 16 }, () => random.int(2)))).toEqual([]);
  },
);

it('finds a noisy copy in another unit, despite gaps, and keeps the fuller series', () => {
  const found = find(300, (random) => {
    const others = Array.from({ length: 10 }, () => random.normal());
    return [random.int(3) ? 32 + 1.8 * others[9] + 0.03 * random.normal() : null, ...others];
  });
  expect(found).toEqual(['a<k']);
});

it('finds a parity', () => {
  const found = find(500, (random) => {
    const [a, b] = [random.int(2), random.int(2)];
    return [a, b, a ^ b, random.int(2)];
  });
  expect(found).toEqual(['c<ab']);
});

it('lists a constant, but neither a silent sensor nor a rare alarm', () => {
  expect(find(200, (random, at) => [random.normal(), 5, null, at % 50 === 0 ? -at : 1])).toEqual([
    'b<',
  ]);
  expect(findRedundantSensors({ sensors: ['a'], rounds: [] })).toEqual([]);
});
