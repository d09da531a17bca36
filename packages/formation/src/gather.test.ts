import fc from 'fast-check';
import { expect, it } from 'vitest';
import { enclosingCircle } from './enclosing-circle.js';
import { checkConnected, gather, goTowardTheCenter } from './index.js';
import { named, ring, tangle } from './shapes.fixture.js';

const SAFE = [
  { strategy: 'synchronous-extended' },
  { strategy: 'asynchronous' },
  { strategy: 'asynchronous', order: 'adversarial' },
  { strategy: 'asynchronous-extended' },
  { strategy: 'asynchronous-extended', order: 'adversarial' },
];

it.each(SAFE)(
  '%j gathers any connected swarm, and keeps it connected in every round',
  (options) => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 30 }),
        fc.nat(),
        fc.constantFrom(1, 0.1, 37.7),
        (count, seed, rangeM) => {
          const robots = tangle(count, seed, {
            branches: true,
            rangeM,
            start: { x: 4000 * rangeM, y: -7 },
          });
          const onRound = (_, positions) =>
            expect(checkConnected(named(positions()), rangeM).faults).toEqual([]);
          const result = gather(robots, { ...options, rangeM, seed, onRound, maxRounds: 3000 });
          expect(result.done).toBe(true);
          expect(new Set(Object.values(result.positions).map(({ x, y }) => `${x} ${y}`)).size).toBe(
            1,
          );
          expect(result.maxDistanceM).toBeGreaterThanOrEqual(result.lowerBoundM * (1 - 1e-9));
        },
      ),
      { numRuns: 100 },
    );
  },
);

it('plain synchronous Go-To-The-Center tears a swarm apart that the extended one gathers', () => {
  const half = [
    { x: 0.3, y: 0 },
    { x: 1, y: 0.7 },
    { x: 1, y: -0.7 },
  ];
  const robots = named([...half, ...half.map(({ x, y }) => ({ x: -x, y }))]);
  const torn = gather(robots, { rangeM: 1, strategy: 'synchronous' });
  expect([torn.done, checkConnected(named(Object.values(torn.positions)), 1).valid]).toEqual([
    false,
    false,
  ]);
  expect(gather(robots, { rangeM: 1 }).done).toBe(true);
});

it('needs four times the rounds for a ring of twice the size', () => {
  const [small, large] = [40, 80].map((count) => gather(ring(count), { rangeM: 1 }).rounds);
  expect(large / small).toBeCloseTo(4, 0.3);
});

it("does not depend on how the robots' frames are turned", () => {
  const robots = tangle(20, 4, { branches: true }).map((robot) => ({
    ...robot,
    x: 0.9 * robot.x,
    y: 0.9 * robot.y,
  }));
  const [one, other] = [1, 2].map((seed) => gather(robots, { rangeM: 1, seed }));
  expect(other.rounds).toBe(one.rounds);
  expect(other.positions[0].x).toBeCloseTo(one.positions[0].x, 6);
});

it('the enclosing circle holds every point, and no nearby center does better', () => {
  const point = fc.record({
    x: fc.integer({ min: -4, max: 4 }),
    y: fc.integer({ min: -4, max: 4 }),
  });
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, maxLength: 12 }), (points) => {
      const { center, radius } = enclosingCircle(points);
      const reach = (x, y) => Math.max(...points.map((each) => Math.hypot(each.x - x, each.y - y)));
      expect(reach(center.x, center.y)).toBeCloseTo(radius, 9);
      for (let angle = 0; angle < 6.3; angle += 0.05) {
        expect(
          reach(center.x + 1e-4 * Math.cos(angle), center.y + 1e-4 * Math.sin(angle)),
        ).toBeGreaterThan(radius - 1e-9);
      }
    }),
  );
});

it('takes an empty swarm, and stops at its limit of rounds', () => {
  expect(gather([], { rangeM: 1 })).toMatchObject({ done: true, rounds: 0, positions: {} });
  expect(gather(ring(40), { rangeM: 1, maxRounds: 3 })).toMatchObject({ done: false, rounds: 3 });
});

it('names the robot that is cut off, and refuses a position that is no number', () => {
  const robots = named([
    { x: 0, y: 0 },
    { x: 1, y: 0 },
    { x: 2.01, y: 0 },
  ]);
  expect(() => gather(robots, { rangeM: 1 })).toThrow('robot "2": is not connected to robot "0"');
  expect(() => gather(named([{ x: NaN, y: 0 }]), { rangeM: 1 })).toThrow('robot "0": x');
  expect(() => goTowardTheCenter([{ x: NaN, y: 0 }], 1)).toThrow('a position');
});
