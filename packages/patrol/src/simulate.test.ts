import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkReports, PROTOCOL_NAMES, simulatePatrol, WITHOUT_GAPS } from './index.js';

const read = (sensor, step) => sensor + Math.sin(step);

it.each(PROTOCOL_NAMES)('%s averages every sensor in every period, within its bounds', (name) => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom(2, 4, 6),
      fc.integer({ min: 1, max: 8 }),
      fc.nat(),
      (devicesPerSide, range, sensors, seed) => {
        const sensingRange = WITHOUT_GAPS.includes(name) ? range / 2 : 1;
        const { measured, bounds, reports } = simulatePatrol(name, {
          devicesPerSide,
          range,
          sensingRange,
          sensors,
          seed,
          read,
          periods: 6,
        });
        expect([reports.length, checkReports(reports, sensors, read).faults]).toEqual([6, []]);
        expect(
          Object.keys(bounds).filter((measure) => !(measured[measure] <= bounds[measure])),
        ).toEqual([]);
      },
    ),
    { numRuns: 25 },
  );
});

it.each([
  ['line-sweeping', 3, 3],
  ['surveillance-strip', 1, 27],
  ['surveillance-grid', 1, 9],
  ['slow-line-sweeping', 3, 5],
])('%s reads a sensor on every point in each walk', (name, sensingRange, period) => {
  const sensors = Array.from({ length: 19 * 19 }, (_, at) => ({
    x: at % 19,
    y: Math.floor(at / 19),
  }));
  const { measured } = simulatePatrol(name, {
    devicesPerSide: 3,
    range: 6,
    sensingRange,
    sensors,
    periods: 4,
  });
  expect(measured.gatheringPeriod).toBe(period);
});

it('a wanderer takes as long to reach the central line as the theory of random walks says', () => {
  // From the border it is 9 rows to the line's reach: 81 moves up or down, and every other move is one.
  const firstSeen = Array.from({ length: 1500 }, (_, seed) => {
    const options = {
      devicesPerSide: 10,
      range: 2,
      sensingRange: 1,
      sensors: [{ x: 7, y: 0 }],
      periods: 1,
      seed,
    };
    return simulatePatrol('central-line', options).measured.gatheringPeriod;
  });
  expect(firstSeen.reduce((sum, steps) => sum + steps) / firstSeen.length / 162).toBeCloseTo(1, 1);
});

it('reports no period where none ended', () => {
  const options = { devicesPerSide: 9, range: 8, sensingRange: 0, sensors: 20, maxSteps: 5 };
  expect(simulatePatrol('snake-sweep', options)).toMatchObject({
    steps: 5,
    reports: [],
    measured: { gatheringPeriod: null },
  });
});

it('the checker finds a stale sample and a wrong average', () => {
  const reports = [{ start: 0, end: 3, average: 7, sampleSteps: [4] }];
  expect(checkReports(reports, 1, read).faults).toHaveLength(2);
});

it.each([
  ['line-sweeping', { sensingRange: 1 }, 'needs a sensing range of at least half the range, 3'],
  ['surveillance-grid', { sensingRange: 2 }, 'that divides half the range'],
  ['central-line', { range: 5 }, 'range: must be even'],
  ['central-line', { sensors: [{ x: 13, y: 0 }] }, 'sensor 0: place'],
])('%s refuses %j', (name, change, message) => {
  expect(() =>
    simulatePatrol(name, { devicesPerSide: 2, range: 6, sensingRange: 3, sensors: 1, ...change }),
  ).toThrow(message);
});
