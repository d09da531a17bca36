import { diskNetwork } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkDiscovery, InputError, planDiscovery, simulateDiscovery } from './index.js';
import { clique } from './networks.fixture.js';

const ALGORITHMS = [
  'default',
  'power',
  'prime',
  'random-prime',
  'random-mechanism',
  'mixed-mechanism',
];

const sites = fc
  .tuple(
    fc.nat(9),
    fc.nat(),
    fc.array(fc.constantFrom(360, 200, 120, 100, 90, 75, 360 / 7), { minLength: 1, maxLength: 3 }),
  )
  .map(([nodes, seed, widths]) => {
    const network = diskNetwork({ nodes: nodes + 1, degree: 3, seed });
    const beamWidthDeg = Object.fromEntries(
      network.nodes.map(({ id }, at) => [id, widths[at % widths.length]]),
    );
    return { network, beamWidthDeg, seed };
  });

test.each(ALGORITHMS)('%s meets its bound with beams of any widths', (algorithm) => {
  const isSlow = algorithm === 'random-prime';
  const holds = ({ network, beamWidthDeg, seed }) => {
    const failureProbability = isSlow ? 1e-4 : 1e-6;
    const schedule = planDiscovery(network, {
      algorithm,
      beamWidthDeg,
      seed,
      effort: 0.001,
      failureProbability,
    });
    if (!isSlow) expect(checkDiscovery(network, schedule).faults).toEqual([]);
    const { steps } = simulateDiscovery(network, schedule, { seed });
    expect(steps).not.toBeNull();
    expect(steps).toBeLessThanOrEqual(schedule.stepBound);
    expect(schedule.lowerBound).toBeLessThanOrEqual(schedule.stepBound);
  };
  fc.assert(fc.property(sites, holds), { numRuns: 60 });
});

test('the default promises no more steps than any of the paper’s algorithms', () => {
  const holds = ({ network, beamWidthDeg }) => {
    const [ours, ...theirs] = ALGORITHMS.map(
      (algorithm) => planDiscovery(network, { algorithm, beamWidthDeg, effort: 0.001 }).stepBound,
    );
    expect(ours).toBeLessThanOrEqual(Math.min(...theirs));
  };
  fc.assert(fc.property(sites, holds), { numRuns: 200 });
});

test.each([2, 3, 4, 5, 8, 9, 16, 25, 27])(
  'the default is optimal for k = %d sectors and k + 1 colors',
  (sectors) => {
    const network = clique(sectors + 1);
    const schedule = planDiscovery(network, { beamWidthDeg: 360 / sectors });
    expect(schedule).toMatchObject({ stepBound: sectors ** 2, optimal: true });
    expect(checkDiscovery(network, schedule).valid).toBe(true);
  },
);

// Kleitman and Spencer, and Katona: n steps serve at most C(n − 1, ⌈n / 2⌉) colors of two sectors.
test.each([
  [4, 5],
  [10, 6],
  [15, 7],
  [30, 8],
])('the search finds the shortest schedule for %d colors of two sectors', (colors, steps) => {
  const schedule = planDiscovery(clique(colors), { beamWidthDeg: 180, effort: 0.05 });
  expect(schedule.stepBound).toBe(steps);
  expect(checkDiscovery(clique(colors), schedule).valid).toBe(true);
});

test('one narrow beam among wide ones costs only its own sweep', () => {
  const beamWidthDeg = { 0: 30, 1: 180, 2: 180, 3: 120 };
  expect(planDiscovery(clique(4), { beamWidthDeg })).toMatchObject({
    stepBound: 36,
    optimal: true,
  });
});

test('power delays need k^c steps, not the paper’s k^(c − 1)', () => {
  const schedule = planDiscovery(clique(3), { algorithm: 'power', beamWidthDeg: 90 });
  const isMetIn = (stepBound) => checkDiscovery(clique(3), { ...schedule, stepBound }).valid;
  expect([schedule.stepBound, isMetIn(61), isMetIn(16)]).toEqual([64, true, false]);
});

test('prime delays are the first primes above k', () => {
  const { rotations, stepBound } = planDiscovery(clique(4), { algorithm: 'prime' });
  expect(rotations.map(({ delay }) => delay)).toEqual([7, 11, 13, 17]);
  expect(stepBound).toBe(6 * 13 * 17);
});

test.each(['random-prime', 'random-mechanism', 'mixed-mechanism'])(
  '%s fails no more often than it says',
  (algorithm) => {
    const options = { algorithm, beamWidthDeg: 180, failureProbability: 0.25 };
    const seeds = Array.from({ length: 400 }, (_, seed) => seed);
    const failures = seeds.filter(
      (seed) => !checkDiscovery(clique(2), planDiscovery(clique(2), { ...options, seed })).valid,
    );
    expect(failures.length).toBeGreaterThan(0);
    // Three standard deviations above a quarter.
    expect(failures.length).toBeLessThan(126);
  },
);

test('a width that does not divide 360° gets enough sectors to leave no gap', () => {
  const { antennas, lowerBound } = planDiscovery(clique(2), { beamWidthDeg: 100 });
  expect([antennas[0].sectors, lowerBound]).toEqual([4, 15]);
});

test.each(ALGORITHMS)('%s needs no step without neighbors', (algorithm) => {
  for (const network of [clique(0), clique(1)]) {
    const schedule = planDiscovery(network, { algorithm });
    expect([schedule.stepBound, simulateDiscovery(network, schedule).steps]).toEqual([0, 0]);
  }
});

test.each([
  [{ beamWidthDeg: 0 }, 'beamWidthDeg: must be'],
  [{ beamWidthDeg: { 0: 60 } }, 'beam width of node "1": must be'],
  [{ beamWidthDeg: { z: 60 } }, 'unknown node "z"'],
  [{ algorithm: 'guess' }, 'algorithm: must be'],
  [{ algorithm: 'power' }, '6^30 steps, and the limit is 2^53'],
  [{ algorithm: 'random-prime', failureProbability: 1e-12 }, 'allow a higher chance'],
])('refuses %j', (options, message) => {
  expect(() => planDiscovery(clique(30), options)).toThrow(InputError);
  expect(() => planDiscovery(clique(30), options)).toThrow(message);
});
