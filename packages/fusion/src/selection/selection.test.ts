import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  checkSelection,
  greedySelection,
  jointEntropy,
  quantize,
  randomSelection,
  selectSensors,
} from '../index.js';
import { countPhrases } from './lz78.js';

function tableOf(length, makeRound, seed = 1) {
  const random = createRandom(seed);
  const rounds = Array.from({ length }, (_, at) => makeRound(random, at));
  return { sensors: rounds[0].map((_, at) => String.fromCharCode(97 + at)), rounds };
}
const lz78 = { estimator: 'lz78' };

it("parses the paper's example into ten phrases", () => {
  expect(
    countPhrases({ symbols: Int32Array.from('0100011011000001010011', Number), alphabet: 2 }),
  ).toBe(10);
});

it('estimates the rate of fair bits and of a constant', () => {
  const table = tableOf(100_000, (random) => [random.int(2), 7]);
  expect(jointEntropy(table, ['a'], lz78)).toBeCloseTo(1.15, 1);
  expect(jointEntropy(table, ['b'], lz78)).toBeCloseTo(0.04, 2);
  expect(jointEntropy(table, ['b'])).toBe(0);
});

it('sees that any two of a, b and a XOR b are independent, and the three are not', () => {
  const table = tableOf(4, (_, at) => [at & 1, at >> 1, (at & 1) ^ (at >> 1)]);
  expect(['ab', 'ac', 'bc', 'abc'].map((ids) => jointEntropy(table, [...ids]))).toEqual([
    2, 2, 2, 2,
  ]);
  expect(greedySelection(table)).toMatchObject({ sensors: ['a', 'b'], optimal: true });
});

it('needs LZ78 to see a delayed copy', () => {
  let last = 0;
  const table = tableOf(100_000, (random) => [last, (last = random.int(2)), random.int(2)]);
  expect(greedySelection(table).sensors).toHaveLength(3);
  const { sensors, upperBound } = greedySelection(table, lz78);
  expect([sensors.length, sensors.includes('c'), upperBound]).toEqual([2, true, null]);
});

it('draws a base at random where there are many, as Corollary 1 says', () => {
  // Rank 3 with 12 disjoint bases and q = 1/2 leave a = 7.8: success above 1 - e^-3.9.
  const table = tableOf(8, (_, at) =>
    Array.from({ length: 36 }, (_, sensor) => (at >> (sensor % 3)) & 1),
  );
  const draws = Array.from({ length: 200 }, (_, seed) =>
    randomSelection(table, { probability: 0.5, seed }),
  );
  expect(draws.filter(({ entropyBits }) => entropyBits === 3).length).toBeGreaterThanOrEqual(196);
  expect(draws.flatMap(({ sensors }) => sensors).length / 200).toBeCloseTo(18, 0);
});

it('agrees with brute force, and the greedy rule keeps its ratio and its bound', () => {
  let greedyLost = 0;
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 4 }), (seed, count) => {
    const table = tableOf(
      40,
      (random) =>
        Array.from({ length: 7 }, (_, at) => (random.int(9) ? random.int(2 + (at % 3)) : null)),
      seed,
    );
    const subsets = Array.from({ length: 128 }, (_, mask) =>
      table.sensors.filter((_, at) => (mask >> at) & 1),
    );
    const best = Math.max(
      ...subsets.filter(({ length }) => length === count).map((ids) => jointEntropy(table, ids)),
    );
    const [found, greedy] = [selectSensors(table, { count }), greedySelection(table, { count })];
    expect(found.entropyBits).toBeCloseTo(best, 8);
    expect([found.optimal, checkSelection(table, found).faults]).toEqual([true, []]);
    expect(greedy.entropyBits).toBeGreaterThan((1 - 1 / Math.E) * best);
    expect(selectSensors(table, { count, effort: 0 }).upperBound).toBeGreaterThan(best - 1e-8);
    expect(checkSelection(table, selectSensors(table, { count, ...lz78 }), lz78).faults).toEqual(
      [],
    );
    greedyLost += Number(greedy.entropyBits < best - 1e-8);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
  expect(greedyLost).toBeGreaterThan(0);
});

it('quantizes by rank or by resolution, and holds a symbol over a gap', () => {
  const table = {
    sensors: ['a'],
    rounds: [null, 0.3, 0.31, null, 0.29, 122].map((value) => [value]),
  };
  expect([...quantize(table, { levels: 2 })[0]]).toEqual([0, 0, 1, 1, 0, 1]);
  expect([...quantize(table, { resolution: 0.1 })[0]]).toEqual([0, 0, 0, 0, 1, 2]);
});

it.each([
  [[]],
  [
    [
      [1, null],
      [1, null],
    ],
  ],
])('chooses nothing from empty or constant series: %j', (rounds) => {
  for (const options of [{}, lz78]) {
    expect(selectSensors({ sensors: ['a', 'b'], rounds }, options)).toMatchObject({
      sensors: [],
      entropyBits: 0,
    });
  }
});

it('faults a false claim', () => {
  const table = tableOf(2, (_, at) => [at]);
  expect(checkSelection(table, { sensors: ['a', 'a', 'z'], entropyBits: 2 }).faults).toEqual([
    'sensor "a" is listed twice',
    'sensor "z" is unknown',
    'the entropy is 1 bits, not 2',
  ]);
});
