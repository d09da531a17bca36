import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  checkSchedule,
  greedyLifetime,
  log2RoundRobin,
  longestLifetime,
  pinnedDisks,
  roundRobin,
} from '../index.js';
import { optimalShrink } from './round-robin.js';

const at = (...places) => places.map((x, id) => ({ id: `${id}`, x }));
const evenly = (count) => at(...Array.from({ length: count }, (_, place) => (place + 0.5) / count));
const PAPERS = [
  roundRobin,
  (line, length) => roundRobin(line, length, 3),
  log2RoundRobin,
  (line, length) => log2RoundRobin(line, length, { shrink: 'optimal' }),
  greedyLifetime,
];

describe("the paper's figures", () => {
  const dense = evenly(2 ** 14);
  const perSensor = ({ lifetime }) => lifetime / dense.length;

  it('Table 1', () => {
    expect(perSensor(roundRobin(dense, 1))).toBeCloseTo(1.386, 3);
    expect(perSensor(roundRobin(dense, 1, 8))).toBeCloseTo(1.386, 3);
    expect(perSensor(log2RoundRobin(dense, 1, { depth: 11 }))).toBeCloseTo(1.738, 2);
    expect(perSensor(log2RoundRobin(dense, 1, { depth: 10, shrink: 'optimal' }))).toBeCloseTo(
      1.791,
      2,
    );
    const variance = roundRobin(dense, 1).shifts.reduce(
      (sum, { start, end }) => sum + (end - start - 1.3863) ** 2,
      0,
    );
    expect(variance / dense.length).toBeCloseTo(0.078, 3);
  });

  // Its row k has k + 1 levels.
  it.each([
    [2, 0, 1.492783, 1.492783],
    [3, 0, 1.614033, 1.614033],
    [4, 0.211103, 1.675576, 1.696157],
    [5, 0.371297, 1.706584, 1.743439],
    [6, 0.448178, 1.722149, 1.767123],
    [8, 0.504537, 1.733848, 1.784931],
  ])('Table 2, row %i', (row, shrink, plain, optimized) => {
    expect(optimalShrink(row)).toBeCloseTo(shrink, 5);
    expect(perSensor(log2RoundRobin(dense, 1, { depth: row + 1 }))).toBeCloseTo(plain, 3);
    expect(perSensor(log2RoundRobin(dense, 1, { depth: row + 1, shrink }))).toBeCloseTo(
      optimized,
      2,
    );
  });

  it('RoundRobin gets two thirds of the optimum on the quarters', async () => {
    expect(roundRobin(at(0.25, 0.75), 1).lifetime).toBeCloseTo(8 / 3, 9);
    expect(await longestLifetime(at(0.25, 0.75), 1)).toMatchObject({
      lifetime: expect.closeTo(4, 9),
      optimal: true,
    });
  });

  it('Greedy gets five sixths on the sixths', async () => {
    const sensors = at(1 / 6 - 1e-5, 1 / 2, 5 / 6);
    expect(greedyLifetime(sensors, 1).lifetime).toBeCloseTo(5, 3);
    expect((await longestLifetime(sensors, 1)).lifetime).toBeCloseTo(6, 3);
  });

  it('sensors on the eighths change their radius', async () => {
    const { lifetime, shifts } = await longestLifetime(at(1 / 8, 1 / 2, 7 / 8), 1);
    expect(lifetime).toBeCloseTo(16 / 3, 9);
    expect(shifts.length).toBeGreaterThan(3);
  });

  it('pinned disks exist only where the alternating sum is a half', () => {
    expect(pinnedDisks(at(1, 4, 7), 8)).toEqual({ 0: 1, 1: 2, 2: 1 });
    expect(pinnedDisks(at(1, 4, 6), 8)).toBeUndefined();
  });
});

it('every schedule passes the checker, and none beats the default or its bound', async () => {
  const sensor = fc.record({
    x: fc.oneof(
      fc.nat(8),
      fc.nat(8000).map((x) => x / 1000),
    ),
    battery: fc.constantFrom(undefined, 0, 0.01, 3),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(sensor, { maxLength: 16, size: 'max' }), async (placed) => {
      const sensors = placed.map((each, id) => ({ ...each, id: `${id}` }));
      const best = await longestLifetime(sensors, 8, { effort: 0.1 });
      expect(checkSchedule(sensors, 8, best).faults).toEqual([]);
      if (sensors.length <= 10) expect(best.optimal).toBe(true);
      for (const algorithm of PAPERS) {
        const result = algorithm(sensors, 8);
        expect(checkSchedule(sensors, 8, result).faults).toEqual([]);
        expect(result.lifetime).toBeLessThanOrEqual(
          Math.min(best.upperBound * (1 + 1e-9), best.lifetime * 1.002),
        );
      }
    }),
    { numRuns: 60 },
  );
});

it('gets more than 1.9 from each of 2,000 uniform sensors, and no sensor has two shifts at once', async () => {
  const random = createRandom(7);
  const sensors = at(...Array.from({ length: 2000 }, () => 500 * random.float()));
  const result = await longestLifetime(sensors, 500, { effort: 0.2 });
  expect(checkSchedule(sensors, 500, result).faults).toEqual([]);
  expect((500 * result.lifetime) / 2000).toBeGreaterThan(1.9);
  const freeFrom = new Map();
  expect(
    result.shifts.filter(
      ({ id, start, end }) => [start < freeFrom.get(id), freeFrom.set(id, end)][0],
    ),
  ).toEqual([]);
});

it.each([
  [{ end: 2.1 }, 'uses 1.05 of a battery of 1'],
  [{ radius: 0.4 }, 'covered only up to 0'],
  [{ end: 1.9 }, 'at time 1.9'],
  [{ id: 'x' }, 'unknown sensor'],
])('the checker finds a shift with %j', (change, message) => {
  const shifts = [{ id: '0', start: 0, end: 2, radius: 0.5, ...change }];
  expect(checkSchedule(at(0.5), 1, { lifetime: 2, shifts }).faults[0]).toContain(message);
});

it('names a sensor that is off the line', () => {
  expect(() => roundRobin(at(0.5, 1.5), 1)).toThrow(
    'sensor "1": is off the line: 1.5 is not from 0 to 1',
  );
});
