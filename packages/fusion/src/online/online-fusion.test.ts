import { createRandom } from '@motewise/core';
import { describe, expect, it } from 'vitest';
import { OnlineFusion, synthesize } from '../index.js';

const idsOf = (count) => Array.from({ length: count }, (_, at) => `s${at}`);
const daily = (round) => 20 + 5 * Math.sin(round / 100);

/** Sensors with noise of 0.2, of which the first passes through `fault`. */
function run({ count = 5, rounds = 1500, gaps = 0, fault = (reading) => reading }) {
  const random = createRandom(count);
  const fusion = new OnlineFusion(idsOf(count));
  const results = Array.from({ length: rounds }, (_, round) => {
    const readings = idsOf(count).map(() => daily(round) + 0.2 * random.normal());
    readings[0] = fault(readings[0], round);
    return fusion.fuse(readings.map((reading) => (random.float() < gaps ? null : reading)));
  });
  const errors = results.flatMap(({ value, round }) =>
    value === null ? [] : value - daily(round),
  );
  return { fusion, results, rms: Math.hypot(...errors) / Math.sqrt(errors.length) };
}

describe('without a truth', () => {
  it.each([2, 3, 5, 15])('beats each of %i sound sensors, and trusts them all', (count) => {
    const { results, rms } = run({ count });
    expect(rms).toBeLessThan((1.25 * 0.2) / Math.sqrt(count));
    expect(
      Math.min(...results.slice(50).flatMap(({ reputations }) => reputations)),
    ).toBeGreaterThan(0.8);
  });

  const faults = {
    stuck: (reading, round) => (round < 500 ? reading : daily(500)),
    drifting: (reading, round) => reading + Math.max(0, round - 500) / 100,
    absurd: (reading, round) => (round < 500 ? reading : 3e38),
  };
  describe.each([3, 5, 15])('among %i sensors', (count) => {
    it.each(Object.keys(faults))('takes the weight and the reputation from a %s one', (name) => {
      const { fusion, results, rms } = run({ count, fault: faults[name] });
      const [faulty, ...sound] = results[900].reputations;
      expect(faulty).toBeLessThan(0.1);
      expect(Math.min(...sound)).toBeGreaterThan(0.9);
      expect(fusion.summary().weights[0]).toBeLessThan(0.4 / count);
      expect(rms).toBeLessThan(0.17);
    });
  });

  it('keeps a glitch out of the value, even when only two report', () => {
    const { fusion } = run({ count: 3, rounds: 300 });
    expect(fusion.fuse([122, daily(300), null]).value).toBeCloseTo(daily(300), 5);
  });

  it('trusts a repaired sensor again', () => {
    const { results } = run({ gaps: 0.2, fault: (reading, round) => (round < 500 ? 0 : reading) });
    expect(results[499].reputations[0]).toBeLessThan(0.02);
    expect(results[1499].reputations[0]).toBeGreaterThan(0.9);
  });

  it('gives a constant exactly, a lone reading as it is, and null for none', () => {
    const fusion = new OnlineFusion(['__proto__', '007', '7']);
    expect(fusion.fuse([null, undefined, NaN])).toEqual({
      round: 0,
      value: null,
      reputations: [1, 1, 1],
    });
    expect(fusion.fuse([Infinity, 21.5, 1e300]).value).toBe(21.5);
    for (let round = 0; round < 100; round++) expect(fusion.fuse([0, 0, 0]).value).toBe(0);
    expect(new OnlineFusion(['a']).fuse([3]).value).toBe(3);
  });

  it('outvotes a detector that guesses', () => {
    const random = createRandom();
    const fusion = new OnlineFusion(idsOf(5), { loss: 'hamming' });
    let [wrong, last] = [0, undefined];
    for (let round = 0; round < 2000; round++) {
      const truth = random.int(2);
      last = fusion.fuse(
        [0.5, 0.05, 0.05, 0.05, 0.05].map((flip) => truth ^ Number(random.float() < flip)),
      );
      wrong += Number(last.value !== truth);
    }
    expect(wrong / 2000).toBeLessThan(0.025);
    expect(last.reputations[0]).toBeLessThan(0.6);
  });
});

describe('with a truth', () => {
  it.each([0, 25])('finds the maximum of sensors that miss targets, %i rounds late', (delay) => {
    const random = createRandom();
    const sensors = idsOf(4);
    const synthesized = ['mean', 'max', 'min'].flatMap((rule) => synthesize(sensors, rule, 3));
    const fusion = new OnlineFusion(sensors, { loss: 'log', truth: 'given', synthesized });
    const truths = Array.from({ length: 600 }, () => random.int(2));
    for (const [round, truth] of truths.entries()) {
      fusion.fuse(sensors.map((_, at) => (truth && round % 3 === at ? 0.95 : 0.05)));
      if (round >= delay) expect(fusion.reveal(round - delay, truths[round - delay])).toBe(true);
    }
    const { leaders, regretBound } = fusion.summary();
    expect(leaders[0]).toMatchObject({ rule: 'max', sensors: ['s0', 's1', 's2'] });
    expect(leaders[0].weight).toBeGreaterThan(0.95);
    expect(regretBound === null).toBe(delay > 0);
    expect(fusion.reveal(0, 1)).toBe(false);
  });

  it('forgets a round that waits past the limit', () => {
    const fusion = new OnlineFusion(idsOf(10_000), { truth: 'given', synthesized: [] });
    for (let round = 0; round <= 100; round++) fusion.fuse(new Float64Array(10_000));
    expect([fusion.reveal(0, 1), fusion.reveal(1, 1)]).toEqual([false, true]);
  });
});

describe('saved state', () => {
  it.each([
    {},
    { truth: 'given', halfLifeRounds: null },
    { tolerance: 0.1, paper: { horizon: 99, maxLoss: 4 } },
  ])('carries on exactly, with %j', (options) => {
    const random = createRandom();
    const original = new OnlineFusion(idsOf(4), options);
    let copy = new OnlineFusion(idsOf(4), options);
    for (let round = 0; round < 99; round++) {
      copy = OnlineFusion.restore(JSON.parse(JSON.stringify(copy.save())));
      const readings = idsOf(4).map(() => (random.int(4) ? random.normal() : null));
      expect(copy.fuse(readings)).toEqual(original.fuse(readings));
      if (options.truth && round > 3)
        expect(copy.reveal(round - 3, 0)).toBe(original.reveal(round - 3, 0));
    }
    expect(copy.summary()).toEqual(original.summary());
  });

  it('is refused when it is later or damaged', () => {
    const state = new OnlineFusion(['a', 'b']).save();
    expect(() => OnlineFusion.restore({ ...state, formatVersion: 2 })).toThrow(
      'has format version 2',
    );
    for (const field of Object.keys(state).filter((name) => name !== 'learnedLate')) {
      for (const junk of ['x', undefined, [null]]) {
        if (field === 'options' && Array.isArray(junk)) continue;
        expect(() => OnlineFusion.restore({ ...state, [field]: junk })).toThrow(
          expect.objectContaining({ name: 'InputError' }),
        );
      }
    }
  });
});

it.each([
  [() => new OnlineFusion([]), 'sensors: must be a list of 1 to'],
  [() => new OnlineFusion(['a', 'a']), '"a"'],
  [() => new OnlineFusion(['a']).fuse([1, 2]), 'one reading for each of the 1 sensors; found 2'],
  [() => new OnlineFusion(['a']).fuse(['1']), 'sensor "a": a reading must be a number'],
  [() => new OnlineFusion(['a'], { loss: 'log' }).fuse([2]), 'from 0 to 1; found 2'],
  [() => new OnlineFusion(['a']).reveal(0, 1), "needs the option truth: 'given'"],
  [
    () => new OnlineFusion(['a'], { synthesized: [{ rule: 'max', sensors: ['b'] }] }),
    'unknown sensor "b"',
  ],
  [() => synthesize(idsOf(100), 'mean', 50), 'more than the limit'],
])('names the cause of bad input (%#)', (call, message) => {
  expect(call).toThrow(message);
});
