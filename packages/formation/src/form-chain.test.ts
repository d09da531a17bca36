import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkChain, formChain } from './index.js';
import { named, ring, tangle } from './shapes.fixture.js';

const anyChain = (check) =>
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 20 }), fc.nat(), (count, seed) =>
      check(tangle(count, seed), seed),
    ),
    { numRuns: 50 },
  );
const arc = (relays) => ring(2 * relays + 2).slice(0, relays + 2);

it.each([
  { strategy: 'middle' },
  { strategy: 'middle', order: 'random' },
  { strategy: 'bounded' },
  { strategy: 'bounded', order: 'adversarial' },
  { strategy: 'linear', neighbors: 3 },
  { strategy: 'linear', neighbors: 50 },
  { strategy: 'bisector' },
])('%j straightens any chain, and never breaks it', (options) => {
  anyChain((robots, seed) => {
    const onRound = (_, positions) => expect(checkChain(named(positions()), 1).faults).toEqual([]);
    const { done, positions, maxDistanceM, lowerBoundM, distanceM } = formChain(robots, {
      ...options,
      rangeM: 1,
      seed,
      onRound,
      maxRounds: 5000,
    });
    expect(done).toBe(true);
    expect(maxDistanceM).toBeGreaterThanOrEqual(lowerBoundM);
    const [base, explorer] = [robots[0], robots.at(-1)];
    for (const { x, y } of Object.values(positions)) {
      expect(
        Math.hypot(x - base.x, y - base.y) + Math.hypot(x - explorer.x, y - explorer.y),
      ).toBeLessThan(distanceM + 0.0201);
    }
  });
});

it('Hopper shortens any chain to three times its distance in linear time, and never breaks it', () => {
  anyChain((robots) => {
    for (let maxRounds = 0; ; maxRounds++) {
      const { done, chain, positions, lengthM, distanceM } = formChain(robots, {
        strategy: 'hopper',
        rangeM: 1,
        maxRounds,
      });
      expect(
        checkChain(
          chain.map((id) => ({ id, ...positions[id] })),
          1,
        ).faults,
      ).toEqual([]);
      expect(maxRounds).toBeLessThan(10 * robots.length);
      if (done) return lengthM <= 3 * distanceM;
    }
  });
});

it('Go-To-The-Middle follows its known solution: a sine wave shrinks by a cosine each round', () => {
  const robots = named(
    Array.from({ length: 11 }, (_, at) => ({ x: at / 2, y: Math.sin((Math.PI * at) / 10) })),
  );
  const { positions } = formChain(robots, { rangeM: 1, maxRounds: 7 });
  expect(positions[5].y).toBeCloseTo(Math.cos(Math.PI / 10) ** 7, 12);
});

it('more neighbors save rounds, by about the sum of their squares', () => {
  const rounds = (neighbors) =>
    formChain(arc(30), { strategy: 'linear', neighbors, rangeM: 1 }).rounds;
  expect(rounds(1)).toBe(formChain(arc(30), { rangeM: 1 }).rounds);
  expect(rounds(1) / rounds(4)).toBeCloseTo((1 + 4 + 9 + 16) / 4, 0);
});

it('a lone relay on its bisector goes straight to the line', () => {
  const robots = named([
    { x: -0.6, y: 0 },
    { x: 0, y: 0.8 },
    { x: 0.6, y: 0 },
  ]);
  expect(formChain(robots, { strategy: 'bisector', rangeM: 1 }).maxDistanceM).toBeCloseTo(0.8, 6);
});

it('names the link that is too long', () => {
  const robots = named([
    { x: 0, y: 0 },
    { x: 1, y: 0 },
    { x: 2.5, y: 0 },
  ]);
  expect(() => formChain(robots, { rangeM: 1 })).toThrow(
    'robot "2": is 1.5 from robot "1" before it',
  );
  expect(checkChain(robots, 1).faults).toHaveLength(1);
});
