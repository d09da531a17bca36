import { expect, test } from 'vitest';
import {
  affectances,
  comparePowerRules,
  greedyFeasibleSet,
  largestFeasibleSet,
  strengthenSchedule,
} from './index.js';
import { scatter } from './links.fixture.js';

// The statements of Tonoyan's paper, which assumes no noise.
const CASES = [1, 2, 3, 4, 5, 6].map((seed) => ({
  ...scatter(25, 500, seed),
  noiseDbm: -Infinity,
}));
const sum = (values) => values.reduce((total, value) => total + value, 0);

test('strengthening keeps every link, within the limit on affectance and on slots (Theorem 1)', () => {
  for (const problem of CASES) {
    const { chosen } = largestFeasibleSet(problem);
    for (const factor of [1.5, 4]) {
      const slots = strengthenSchedule(problem, [chosen], factor);
      expect(slots.flat().sort((a, b) => a - b)).toEqual(chosen);
      expect(slots.length).toBeLessThanOrEqual(Math.ceil(2 * factor) ** 2);
      for (const slot of slots)
        expect(Math.max(...affectances(problem, slot))).toBeLessThanOrEqual(1 / factor);
    }
  }
});

test('the conjugate of t is 1 − t, and has the same total affectance when bidirectional (Lemma 1)', () => {
  for (const base of CASES) {
    const problem = { ...base, bidirectional: true, power: 0.3 };
    const conjugate = { ...problem, conjugate: true };
    const powers = (ruled) => greedyFeasibleSet(ruled).links.map(({ powerDbm }) => powerDbm);
    expect(powers(conjugate)).toEqual(
      powers({ ...problem, power: 0.7 }).map((dbm) => expect.closeTo(dbm, 6)),
    );
    const { chosen } = largestFeasibleSet(problem);
    expect(sum(affectances(conjugate, chosen))).toBeCloseTo(sum(affectances(problem, chosen)), 6);
  }
});

test('mean affectance is at most the geometric mean of uniform and linear (equation 7)', () => {
  for (const problem of CASES) {
    const { chosen } = largestFeasibleSet({ ...problem, power: 'mean', thresholdDb: 15 });
    const [uniform, mean, linear] = ['uniform', 'mean', 'linear'].map((power) =>
      affectances({ ...problem, power }, chosen),
    );
    mean.forEach((value, at) =>
      expect(value).toBeLessThanOrEqual(Math.sqrt(uniform[at] * linear[at]) + 1e-9),
    );
  }
});

test('the bidirectional model never holds more links than the directed one', () => {
  for (const problem of CASES) {
    expect(
      largestFeasibleSet({ ...problem, bidirectional: true }).chosen.length,
    ).toBeLessThanOrEqual(largestFeasibleSet(problem).chosen.length);
  }
});

test('on nested links only mean power lets all send at once', () => {
  const lengths = [1, 30, 900, 27_000];
  const nodes = lengths.flatMap((x) => [
    { id: `s${x}`, x: -x, y: 0 },
    { id: `r${x}`, x, y: 0 },
  ]);
  const links = lengths.map((x) => ({ from: `s${x}`, to: `r${x}` }));
  const reports = comparePowerRules({ nodes, links, noiseDbm: -Infinity });
  expect(reports.map(({ power, capacity, slots }) => [power, capacity, slots])).toEqual([
    ['uniform', 1, 4],
    ['mean', 4, 1],
    ['linear', 1, 4],
  ]);
});
