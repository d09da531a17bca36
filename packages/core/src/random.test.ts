import { expect, test } from 'vitest';
import { createRandom } from './random.js';

const draw = (count: number, next: () => number) => Array.from({ length: count }, next);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

function floats(seed: number, stream?: number, count = 4) {
  const random = createRandom(seed, stream);
  return draw(count, () => random.float());
}

/** Pearson's statistic against equal shares of `kinds` outcomes. */
function chiSquared(outcomes: unknown[], kinds: number) {
  const counts = new Map<unknown, number>();
  for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  expect(counts.size).toBe(kinds);
  const expected = outcomes.length / kinds;
  return [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
}

test('the same seed and stream repeat, and all others differ', () => {
  expect(floats(7, 2)).toEqual(floats(7, 2));
  const runs = [0, 1, -1, 2 ** 32, 2 ** 32 + 1].flatMap((seed) => [floats(seed), floats(seed, 1)]);
  expect(new Set(runs.flat()).size).toBe(40);
});

test('neighboring seeds are uncorrelated', () => {
  const [a, b] = [floats(1, 0, 20_000), floats(2, 0, 20_000)];
  expect(Math.abs(12 * mean(a.map((x, at) => (x - 0.5) * (b[at] - 0.5))))).toBeLessThan(0.03);
});

test('whole numbers and shuffles are uniform at the 0.1% level', () => {
  const random = createRandom();
  expect(
    chiSquared(
      draw(20_000, () => random.int(10)),
      10,
    ),
  ).toBeLessThan(27.9);
  const orders = Array.from({ length: 20_000 }, () => random.shuffle([...'abcd']).join(''));
  expect(chiSquared(orders, 24)).toBeLessThan(49.7);
});

test('normal values have mean 0, variance 1, and 95% within 1.96', () => {
  const random = createRandom();
  const values = draw(100_000, () => random.normal());
  expect(mean(values)).toBeCloseTo(0, 1.7);
  expect(mean(values.map((value) => value ** 2))).toBeCloseTo(1, 1.5);
  expect(mean(values.map((value) => Number(Math.abs(value) < 1.96)))).toBeCloseTo(0.95, 2);
});

test('a seed must be a whole number', () => {
  expect(() => createRandom(0.5)).toThrow('seed: must be a whole number');
});
