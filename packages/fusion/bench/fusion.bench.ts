// The speed of the online fusion, and the experiments of Cohen, Dolev and Leshem on the Intel Lab data.
import { createRandom } from '@motewise/core';
import { readSeries } from '@motewise/formats';
import {
  alignSeries,
  greedySelection,
  jointEntropy,
  OnlineFusion,
  selectSensors,
  synthesize,
  type FusionOptions,
  type SensorTable,
} from '@motewise/fusion';
import { fastestOf, findDataset, report } from '@motewise/test-support/bench';

const SENSORS = Array.from({ length: 15 }, (_, at) => String(at + 1));
/** The paper's 225: every ordered pair, a sensor with itself included. */
const PAIRS = SENSORS.flatMap((a) =>
  SENSORS.map((b) => ({ rule: 'mean' as const, sensors: [a, b] })),
);

const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
const rms = (errors: number[]): number => Math.sqrt(mean(errors.map((error) => error ** 2)));
const middleOf = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

async function load(name: string, sensors: string[]): Promise<number[][] | undefined> {
  const file = findDataset(name);
  if (!file) return undefined;
  const { series } = await readSeries([file]);
  return alignSeries(
    sensors.flatMap((id) => series.filter(({ sensor }) => sensor === id)),
  ).rounds.map((round) => [...round]);
}

/** As the paper describes its truth: the mean without artifacts, here readings 3 °C from the median. */
function truthOf(round: number[]): number {
  const present = round.filter((reading) => !Number.isNaN(reading));
  return mean(present.filter((reading) => Math.abs(reading - middleOf(present)) <= 3));
}

function measureSpeed(): void {
  const random = createRandom();
  const rounds = Array.from({ length: 20_000 }, () => SENSORS.map(() => 20 + random.normal()));
  const cases: [string, FusionOptions][] = [
    ['consensus', {}],
    ['given truth', { truth: 'given' }],
    ["the paper's rule", { truth: 'given', paper: { horizon: rounds.length, maxLoss: 25 } }],
  ];
  for (const [name, options] of cases) {
    const { ms } = fastestOf(7, () => {
      const fusion = new OnlineFusion(SENSORS, { ...options, synthesized: PAIRS });
      for (const readings of rounds) {
        const { round } = fusion.fuse(readings);
        if (options.truth) fusion.reveal(round, 20);
      }
    });
    report(`expert updates, ${name}`, (240 * rounds.length) / ms / 1000, 'million/s', {
      atLeast: 10,
    });
  }
}

function repeatPaper(name: string, rounds: number[][]): void {
  const truths = rounds.map(truthOf);
  // A candidate is scored where it has a value, and must cover half of the rounds.
  const errorOf = (values: number[]): number => {
    const errors = values.map((value, at) => value - truths[at]).filter(Number.isFinite);
    return 2 * errors.length < values.length ? NaN : rms(errors);
  };
  const bestOf = (sets: readonly { sensors: readonly string[] }[]): number =>
    Math.min(
      ...sets
        .map(({ sensors }) =>
          errorOf(
            rounds.map((round) =>
              mean(
                sensors.map((id) => round[Number(id) - 1]).filter((value) => !Number.isNaN(value)),
              ),
            ),
          ),
        )
        .filter(Number.isFinite),
    );
  const play = (options: FusionOptions): number => {
    const fusion = new OnlineFusion(SENSORS, { ...options, truth: 'given' });
    return errorOf(
      rounds.map((readings, round) => {
        const { value } = fusion.fuse(readings);
        fusion.reveal(round, truths[round]);
        return value ?? NaN;
      }),
    );
  };
  const bestSensor = bestOf(synthesize(SENSORS, 'mean', 1));
  const bestPair = bestOf(PAIRS);
  // With gaps, the fusion is also scored in rounds that the best pair misses.
  const hasGaps = rounds.some((round) => round.some(Number.isNaN));
  report(`${name}: best real sensor`, bestSensor, '°C RMS');
  report(`${name}: best pair`, bestPair, '°C RMS', { atMost: bestSensor });
  report(
    `${name}: the paper's rule on 240`,
    play({ synthesized: PAIRS, paper: { horizon: rounds.length, maxLoss: 1 } }),
    '°C RMS',
  );
  report(`${name}: adaptive on 240`, play({ synthesized: PAIRS }), '°C RMS', {
    atMost: hasGaps ? undefined : bestPair,
  });
  report(`${name}: adaptive, default experts`, play({}), '°C RMS');
}

/** From the middle of the recording, each sensor in turn is broken. */
function breakSensors(rounds: number[][]): void {
  const start = rounds.length >> 1;
  const faults = {
    stuck: (sensor: number) => rounds[start][sensor],
    drifting: (sensor: number, round: number) => rounds[round][sensor] + (round - start) / 120,
  };
  const synthesized = synthesize(SENSORS, 'mean', 2);
  const clean = new OnlineFusion(SENSORS, { synthesized });
  for (const readings of rounds.slice(0, start)) clean.fuse(readings);
  const day = rounds.slice(start, start + 2880);
  const saved = clean.save();
  const { weights } = clean.summary();
  const heaviest = weights.indexOf(Math.max(...weights));
  report('subsfin: weight of the heaviest sensor before the fault', weights[heaviest], '');
  const sound = day.map((readings) => clean.fuse(readings));
  report(
    'subsfin: unbroken sensors whose reputation falls below 0.5 that day',
    SENSORS.filter((_, at) => sound.some(({ reputations }) => reputations[at] < 0.5)).length,
    'of 15',
  );
  for (const [name, fault] of Object.entries(faults)) {
    const runs = SENSORS.map((_, sensor) => {
      const fusion = OnlineFusion.restore(saved);
      const fused = day.map((readings, at) =>
        fusion.fuse(readings.with(sensor, fault(sensor, start + at))),
      );
      const caught = fused.findIndex(({ reputations }) => reputations[sensor] < 0.5);
      const weight = OnlineFusion.restore(saved);
      for (let at = 0; at <= caught; at++)
        weight.fuse(day[at].with(sensor, fault(sensor, start + at)));
      return {
        hours: caught < 0 ? Infinity : caught / 120,
        weight: weight.summary().weights[sensor],
        shift: rms(fused.map(({ value }, at) => Number(value) - Number(sound[at].value))),
      };
    });
    report(
      `subsfin, ${name}: caught within a day`,
      runs.filter(({ hours }) => hours < 24).length,
      'of 15',
    );
    report(
      `subsfin, ${name}: median time to a reputation of 0.5`,
      middleOf(runs.map(({ hours }) => hours)),
      'h',
    );
    report(`subsfin, ${name}: the heaviest sensor's weight by then`, runs[heaviest].weight, '');
    report(
      `subsfin, ${name}: the fused value moves by`,
      mean(runs.map(({ shift }) => shift)),
      '°C RMS',
    );
  }
}

function chooseTriples(table: SensorTable): void {
  const options = { count: 3, resolution: 1 };
  const all = synthesize(SENSORS, 'mean', 3).map(({ sensors }) =>
    jointEntropy(table, sensors, options),
  );
  report('subsfin, triples: worst', Math.min(...all), 'bits');
  report('subsfin, triples: mean', mean(all), 'bits');
  report('subsfin, triples: greedy', greedySelection(table, options).entropyBits, 'bits');
  report('subsfin, triples: selectSensors', selectSensors(table, options).entropyBits, 'bits', {
    atLeast: Math.max(...all) - 1e-9,
  });
}

measureSpeed();
const raw = await load('intel-lab/readings-all-motes-feb28-29.csv.gz', SENSORS);
if (raw) repeatPaper('two days', raw);
const filled = await load('intel-lab/subsfin.txt.gz', SENSORS);
if (filled) {
  repeatPaper('subsfin', filled);
  breakSensors(filled);
  chooseTriples({ sensors: SENSORS, rounds: filled });
}
