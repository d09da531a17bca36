import { InputError } from '@motewise/core';
import type { LineChart } from '@motewise/formats';
import { Option, type Command } from 'commander';
import { runFusion, type FuseRun, type FuseSettings } from './fuse-run.js';
import { numberOption, OUTPUT_OPTIONS, SEED_OPTION, type OutputFlags } from '../command/options.js';
import { printResult, printWarning } from '../output/output.js';
import { chartOverTime, MAX_CHART_SENSORS, type RoundLine } from './series-chart.js';
import {
  formatTime,
  loadSeries,
  SERIES_OPTIONS,
  type LoadedSeries,
  type SeriesFlags,
} from './series-input.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

const TABLE_ROWS = 20;
/** The first reputations rest on few readings, so these rounds, or the first tenth, set no record. */
const WARM_UP_ROUNDS = 100;

interface Standing {
  readonly id: string;
  readonly at: number;
  readonly readings: number;
  readonly reputation: number;
  readonly lowestReputation: number;
  readonly lowestRound: number;
  readonly weight: number;
}

/** The least trusted first. */
function standingsOf(table: LoadedSeries, run: FuseRun): Standing[] {
  const first = Math.min(WARM_UP_ROUNDS, Math.floor(table.rounds.length / 10));
  const standings = run.sensors.map((id, at) => {
    const history = run.reputations[at];
    const lowestRound = history.reduce(
      (lowest, value, round) => (round > first && value < history[lowest] ? round : lowest),
      first,
    );
    const [reputation, lowestReputation] = [history.length - 1, lowestRound].map((round) =>
      Number(history[round].toFixed(4)),
    );
    const readings = table.rounds.reduce(
      (count, round) => count + Number(!Number.isNaN(round[at])),
      0,
    );
    return {
      id,
      at,
      readings,
      reputation,
      lowestReputation,
      lowestRound,
      weight: run.summary.weights[at],
    };
  });
  return standings.sort((a, b) => a.lowestReputation - b.lowestReputation);
}

function formatRun(
  table: LoadedSeries,
  { values, summary }: FuseRun,
  standings: Standing[],
): string {
  const [leader] = summary.leaders;
  const last = values.findLast((value) => value !== null);
  const overview = formatTable([
    ['Input', `${standings.length} sensors, ${values.length} rounds`],
    ['Last value', last === undefined ? 'none' : Number(last.toPrecision(6))],
    [
      'Best expert',
      leader.sensors.length === 1
        ? leader.sensors[0]
        : `${leader.rule} of ${formatList(leader.sensors)}`,
    ],
  ]);
  const rows = standings
    .slice(0, TABLE_ROWS)
    .map((one) => [
      one.id,
      one.readings,
      ...(one.readings === 0
        ? []
        : [
            ...[one.weight, one.reputation, one.lowestReputation].map((figure) =>
              figure.toFixed(2),
            ),
            formatTime(table, one.lowestRound),
          ]),
    ]);
  const header = ['Sensor', 'Readings', 'Weight', 'Reputation', 'Lowest', 'At'];
  const rest =
    standings.length > TABLE_ROWS ? `\nand ${standings.length - TABLE_ROWS} more, in --json` : '';
  return `${overview}\n\n${formatTable([header, ...rows], [1, 2, 3, 4])}${rest}`;
}

function chartsOf(table: LoadedSeries, run: FuseRun, standings: Standing[]): LineChart[] {
  const shown = standings.slice(0, MAX_CHART_SENSORS);
  const whose =
    shown.length < standings.length ? ` of the ${shown.length} least trusted sensors` : '';
  return [
    chartOverTime(table, `Readings${whose}, and the fused value`, [
      ...shown.map(({ id, at }): RoundLine => [id, (round) => table.rounds[round][at]]),
      ['fused', (round) => run.values[round] ?? NaN],
    ]),
    chartOverTime(
      table,
      `Reputations${whose}`,
      shown.map(({ id, at }) => [id, (round) => run.reputations[at][round]]),
    ),
  ];
}

async function fuse(
  files: string[],
  flags: FuseSettings & SeriesFlags & OutputFlags,
): Promise<void> {
  if (flags.delay !== undefined && flags.truth === undefined)
    throw new InputError('needs --truth', { item: '--delay' });
  const table = await loadSeries(files, flags, flags.truth);
  if (flags.truth === undefined && table.sensors.length < 3)
    printWarning('it takes three sensors, or --truth, to tell which one is wrong');
  const run = await runFusion(table, flags);
  const standings = standingsOf(table, run);
  const { lineChartSvg } = await import('@motewise/formats');
  const { leaders, regret, regretBound } = run.summary;
  const sensors = Object.fromEntries(
    standings.map(({ id, readings, weight, reputation, lowestReputation, lowestRound }) => [
      id,
      { readings, weight, reputation, lowestReputation, lowestAt: table.times[lowestRound] },
    ]),
  );
  await printResult(flags, {
    json: {
      sensors,
      leaders,
      regret,
      regretBound,
      step: table.step,
      times: table.times,
      values: run.values,
    },
    text: () => formatRun(table, run, standings),
    svg: () => lineChartSvg(chartsOf(table, run, standings)),
  });
}

export function addFuse(program: Command): void {
  addVerb(program, {
    usage: 'fuse <file...>',
    description: 'fuse sensors into one value, and say which to trust',
    options: [
      ...SERIES_OPTIONS,
      new Option('--truth <id>', "the series to learn from (default: the sensors' consensus)"),
      numberOption('--delay <rounds>', 'how late the truth arrives (default: 0)', {
        integer: true,
        min: 0,
      }),
      new Option('--loss <name>', 'default: squared').choices(['squared', 'hamming', 'log']),
      numberOption('--half-life <rounds>', 'of the memory; 0 never forgets (default: 100)', {
        integer: true,
        min: 0,
      }),
      numberOption(
        '--tolerance <difference>',
        'what counts as agreement (default: 0.1% of the value)',
        { min: 0 },
      ),
      new Option('--algorithm <name>', 'default: adaptive').choices(['adaptive', 'paper']),
      SEED_OPTION,
      ...OUTPUT_OPTIONS,
    ],
    example: 'fuse readings.csv --column temperature --sensors 1,2,3,4 --svg fused.svg',
  }).action(fuse);
}
