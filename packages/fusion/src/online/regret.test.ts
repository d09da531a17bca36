import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OnlineFusion } from '../index.js';

const sensors = ['a', 'b', 'c'];
const synthesized = ['mean', 'median', 'max', 'min'].map((rule) => ({ rule, sensors }));
const LOG_COUNT = Math.log(7);
const LOSSES = {
  squared: (output, truth) => (output - truth) ** 2,
  log: (output, truth) => -Math.log(truth ? output : 1 - output),
  hamming: (output, truth) => Math.abs(Math.round(output) - truth),
};

function expertsOf(readings) {
  const seen = readings.filter((reading) => reading !== null).sort((a, b) => a - b);
  const middle = (seen[(seen.length - 1) >> 1] + seen[seen.length >> 1]) / 2;
  return [...readings, seen.reduce((a, b) => a + b) / seen.length, middle, seen.at(-1), seen[0]];
}

/** The regret of the values returned, against each expert over the rounds in which it spoke. */
function play(options, { seed, rounds, gaps = 0, isHostile = false }) {
  const random = createRandom(seed);
  const fusion = new OnlineFusion(sensors, {
    truth: 'given',
    synthesized,
    halfLifeRounds: null,
    ...options,
  });
  const lossOf = LOSSES[options.loss];
  const retention = options.halfLifeRounds ? 0.5 ** (1 / options.halfLifeRounds) : 1;
  let regrets = Array(7).fill(0);
  for (let round = 0; round < rounds; round++) {
    const readings = sensors.map((_, at) =>
      at < 2 && random.float() < gaps ? null : 0.01 + 0.98 * random.float(),
    );
    const { value } = fusion.fuse(readings);
    const truth = isHostile ? Number(value < 0.5) : Math.round(readings[0] ?? 0);
    fusion.reveal(round, truth);
    regrets = expertsOf(readings).map(
      (output, at) =>
        retention *
        (regrets[at] + (output === null ? 0 : lossOf(value, truth) - lossOf(output, truth))),
    );
  }
  return { ...fusion.summary(), actual: Math.max(...regrets) };
}

const games = fc.record({
  seed: fc.nat(),
  rounds: fc.integer({ min: 1, max: 400 }),
  gaps: fc.constantFrom(0, 0.4),
  isHostile: fc.boolean(),
});

it.each([
  ['squared', 1],
  ['log', Math.log(100)],
  ['hamming', 1],
])('bounds the %s regret without knowing the horizon', (loss, maxLoss) => {
  const property = fc.property(games, fc.constantFrom(null, 20), (game, halfLifeRounds) => {
    const { actual, regret, regretBound } = play({ loss, halfLifeRounds }, game);
    // The vote is not convex, so only a drawn expert has the bound under the Hamming loss.
    if (loss !== 'hamming') expect(actual).toBeLessThanOrEqual(regret + 1e-9);
    expect(regret).toBeLessThanOrEqual(regretBound + 1e-9);
    expect(regretBound).toBeLessThanOrEqual(
      maxLoss * (Math.sqrt(game.rounds * LOG_COUNT) + (4 / 3) * LOG_COUNT + 2),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

it("keeps the paper's Proposition 6 on any sequence", () => {
  const property = fc.property(games, fc.constantFrom('squared', 'hamming'), (game, loss) => {
    const { regret, regretBound } = play(
      { loss, paper: { horizon: game.rounds, maxLoss: 1 } },
      game,
    );
    expect(regretBound).toBeCloseTo(Math.sqrt((game.rounds * LOG_COUNT) / 2), 9);
    expect(regret).toBeLessThanOrEqual(regretBound);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

it('draws experts so that the mean regret is the expected one', () => {
  const runs = Array.from({ length: 200 }, (_, seed) =>
    play({ loss: 'hamming', paper: { horizon: 200, maxLoss: 1, seed } }, { seed: 1, rounds: 200 }),
  );
  expect(runs.reduce((sum, { actual }) => sum + actual, 0) / 200).toBeCloseTo(runs[0].regret, 0);
});
