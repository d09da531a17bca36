import { expect, test } from 'vitest';
import {
  checkCapacity,
  firstFitSchedule,
  greedyFeasibleSet,
  integerFeasibleSet,
  largestFeasibleSet,
  semidefiniteFeasibleSet,
  shortestSchedule,
} from './index.js';
import { bruteForce, plantedLinks, scatter } from './links.fixture.js';

const VALID = { valid: true, faults: [] };

test('sets, schedules and their bounds agree with brute force in every model', async () => {
  for (let seed = 0; seed < 36; seed++) {
    const power = ['uniform', 'mean', 'linear'][seed % 3];
    const problem = {
      ...scatter(9, 40 + 3 * seed, seed),
      power,
      bidirectional: seed % 2 === 0,
      noiseDbm: seed % 5 ? -100 : -84,
    };
    const truth = bruteForce(problem);
    const exact = [largestFeasibleSet(problem), await integerFeasibleSet(problem)];
    for (const found of exact)
      expect([found.chosen.length, found.optimal]).toEqual([truth.capacity, true]);
    for (const found of [
      ...exact,
      greedyFeasibleSet(problem),
      semidefiniteFeasibleSet(problem, { effort: 0.1 }),
    ]) {
      expect(checkCapacity(problem, found)).toEqual(VALID);
      expect(found.upperBound).toBeGreaterThanOrEqual(truth.capacity);
    }
    const [shortest, first] = [shortestSchedule(problem), firstFitSchedule(problem)];
    expect([shortest.slots.length, shortest.lowerBound]).toEqual([truth.slots, truth.slots]);
    expect(first.lowerBound).toBeLessThanOrEqual(truth.slots);
    for (const found of [shortest, first]) expect(checkCapacity(problem, found)).toEqual(VALID);
  }
});

test('a search cut short keeps its bound above the integer optimum', async () => {
  const problem = scatter(70, 200, 1);
  const { chosen, optimal } = await integerFeasibleSet(problem);
  expect(optimal).toBe(true);
  for (const effort of [0, 1e-4, 1e-3, 1e-2]) {
    expect(largestFeasibleSet(problem, { effort }).upperBound).toBeGreaterThanOrEqual(
      chosen.length,
    );
  }
  expect(largestFeasibleSet(problem).chosen).toHaveLength(chosen.length);
});

test('the search beats greedy on many links, and repeats from its seed', () => {
  const problem = scatter(400, 550, 2);
  const found = largestFeasibleSet(problem, { effort: 0.05 });
  expect(checkCapacity(problem, found)).toEqual(VALID);
  expect(found.chosen.length).toBeGreaterThan(greedyFeasibleSet(problem).chosen.length);
  expect(largestFeasibleSet(problem, { effort: 0.05 })).toEqual(found);
});

test('the relaxation finds a planted set, and sampling keeps a part of it', () => {
  const problem = plantedLinks(41, 'mean', 1);
  const planted = [...Array(41).keys()];
  expect(semidefiniteFeasibleSet(problem, { effort: 0.1 }).chosen).toEqual(planted);
  const { chosen } = semidefiniteFeasibleSet(problem, { effort: 0.1, rounding: 'sample' });
  expect(planted).toEqual(expect.arrayContaining(chosen));
  expect(chosen.length).toBeGreaterThanOrEqual((2 * 41 - 61) / 8);
});

test('no links, and links that share a radio, are ordinary', async () => {
  const nodes = ['__proto__', '007', '7'].map((id) => ({ id, x: 0, y: 0 }));
  for (const solve of [largestFeasibleSet, integerFeasibleSet, semidefiniteFeasibleSet]) {
    expect(await solve({ nodes, links: [] })).toMatchObject({ chosen: [], optimal: true });
  }
  expect(shortestSchedule({ nodes, links: [] })).toMatchObject({ slots: [], optimal: true });
  const links = [
    { from: '007', to: '__proto__' },
    { from: '7', to: '__proto__' },
  ];
  expect(shortestSchedule({ nodes, links, thresholdDb: -20 }).slots).toHaveLength(2);
});

test.each([
  [{ links: [{ from: 's0', to: 'x' }] }, 'link "s0" → "x": unknown node "x"'],
  [{ links: [{ from: 's0', to: 's0' }] }, 'joins a node to itself'],
  [{ nodes: [{ id: 's0' }] }, 'node "s0": has no position'],
  [{ power: 'loud' }, 'power: must be given, uniform'],
  [{ noiseDbm: NaN }, 'noiseDbm: must be'],
  [{ links: Array(5001).fill({ from: 's0', to: 'r0' }) }, 'the limit is 5000'],
])('names bad input %#', (change, message) => {
  expect(() => largestFeasibleSet({ ...scatter(2, 50, 1), ...change })).toThrow(message);
});

test('the integer program agrees with brute force where powers are 10^12 apart', async () => {
  for (let seed = 0; seed < 20; seed++) {
    const { nodes, links } = scatter(9, 10 ** (1 + (seed % 4)), seed);
    const powered = links.map((link, at) => ({ ...link, powerDbm: 60 * ((at * seed) % 3) - 60 }));
    const problem = { nodes, links: powered, noiseDbm: -200 };
    const found = await integerFeasibleSet(problem);
    const { capacity } = bruteForce(problem);
    expect([found.chosen.length, found.upperBound]).toEqual([capacity, capacity]);
    expect(checkCapacity(problem, found)).toEqual(VALID);
  }
});
