import { InputError } from '@motewise/core';
import type { RedundantSensor, Selection, SelectionOptions } from '@motewise/fusion';
import { Option, type Command } from 'commander';
import {
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult, printWarning } from '../output/output.js';
import { chartOverTime, MAX_CHART_SENSORS } from './series-chart.js';
import { loadSeries, SERIES_OPTIONS, type LoadedSeries, type SeriesFlags } from './series-input.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface SelectFlags
  extends SeriesFlags, SearchFlags, OutputFlags, Omit<SelectionOptions, 'minGainBits'> {
  readonly algorithm?: 'best' | 'greedy' | 'random';
  readonly minGain?: number;
}

async function choose(table: LoadedSeries, flags: SelectFlags): Promise<Selection> {
  const { greedySelection, randomSelection, selectSensors } = await import('@motewise/fusion');
  const options = { ...flags, ...interruptibleSearch(flags), minGainBits: flags.minGain };
  if (flags.algorithm === 'greedy') return greedySelection(table, options);
  if (flags.algorithm !== 'random') return selectSensors(table, options);
  if (flags.count === undefined)
    throw new InputError('needs --count, the expected number of sensors', {
      item: '--algorithm random',
    });
  return randomSelection(table, {
    ...options,
    probability: Math.min(1, flags.count / table.sensors.length),
  });
}

/** A table too large for this test still gets its selection. */
async function listRedundant(
  table: LoadedSeries,
  levels?: number,
): Promise<RedundantSensor[] | null> {
  const { findRedundantSensors } = await import('@motewise/fusion');
  try {
    return findRedundantSensors(table, { levels });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    printWarning(error.message);
    return null;
  }
}

function formatSelection(
  table: LoadedSeries,
  selection: Selection,
  redundant: RedundantSensor[] | null,
): string {
  const { sensors, entropyBits, totalBits, upperBound, optimal } = selection;
  const bound = optimal
    ? 'the best set of this size'
    : `no set of this size has more than ${upperBound?.toFixed(3)}`;
  const reasons = redundant?.map(
    ({ sensor, explainedBy }) =>
      `${sensor} (${explainedBy.length > 0 ? `from ${formatList(explainedBy, 3).replaceAll(', ', ' + ')}` : 'constant'})`,
  );
  return formatTable([
    [
      'Input',
      `${table.sensors.length} sensors, ${table.rounds.length} rounds, ${totalBits.toFixed(3)} bits a round`,
    ],
    ['Chosen', sensors.length > 0 ? formatList(sensors, 30) : 'none'],
    ['Entropy', `${entropyBits.toFixed(3)} bits${upperBound === null ? '' : `; ${bound}`}`],
    ['Redundant', reasons ? formatList(reasons, 5) || 'none' : 'not tested'],
  ]);
}

async function selectSensors(files: string[], flags: SelectFlags): Promise<void> {
  const table = await loadSeries(files, flags);
  const selection = await choose(table, flags);
  const { jointEntropy } = await import('@motewise/fusion');
  const { lineChartSvg } = await import('@motewise/formats');
  const { sensors, entropyBits } = selection;
  if (sensors.length < table.sensors.length && entropyBits > Math.log2(table.rounds.length) - 1) {
    printWarning(
      `${table.rounds.length} rounds are too few to show more entropy; the other sensors may still add some`,
    );
  }
  const redundant = await listRedundant(table, flags.levels);
  const draw = (): string => {
    const points = Array.from(
      { length: sensors.length + 1 },
      (_, count) => [count, jointEntropy(table, sensors.slice(0, count), flags)] as const,
    );
    const lines = [
      { name: 'chosen', points },
      {
        name: 'all sensors',
        points: points.map(([count]) => [count, selection.totalBits] as const),
      },
    ];
    const shown = sensors.slice(0, MAX_CHART_SENSORS).map((id) => table.sensors.indexOf(id));
    return lineChartSvg([
      { title: 'Joint entropy in bits', xLabel: 'Sensors', lines },
      chartOverTime(
        table,
        `Readings of ${shown.length < sensors.length ? `the first ${shown.length}` : 'the'} chosen sensors`,
        shown.map((at) => [table.sensors[at], (round) => table.rounds[round][at]]),
      ),
    ]);
  };
  await printResult(flags, {
    json: { ...selection, redundant },
    text: () => formatSelection(table, selection, redundant),
    svg: draw,
  });
}

export function addSelectSensors(program: Command): void {
  addVerb(program, {
    usage: 'select-sensors <file...>',
    description: 'choose the most informative sensors, and list the redundant ones',
    options: [
      ...SERIES_OPTIONS,
      numberOption('--count <sensors>', 'the most to choose (default: while they add enough)', {
        integer: true,
        min: 1,
      }),
      numberOption(
        '--min-gain <bits>',
        'what a sensor must add (default: 5% of the first, or 30% for lz78)',
        {
          min: 0,
        },
      ),
      new Option('--estimator <name>', 'lz78 also sees delays (default: empirical)').choices([
        'empirical',
        'lz78',
      ]),
      numberOption('--levels <count>', 'equally frequent levels of a series (default: 4)', {
        integer: true,
        min: 2,
        max: 256,
      }),
      numberOption('--resolution <difference>', 'cut at multiples of this instead', { above: 0 }),
      new Option('--algorithm <name>', 'default: best').choices(['best', 'greedy', 'random']),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'select-sensors readings.csv --count 3 --svg selection.svg',
  }).action(selectSensors);
}
