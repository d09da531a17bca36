import type { AveragingOptions, AveragingPoint, ScenarioName } from '@motewise/aggregation';
import { InputError } from '@motewise/core';
import type { LineChart } from '@motewise/formats';
import type { Graph } from '@motewise/graph';
import { Option, type Command } from 'commander';
import { loadNetwork, whyNoUsableLink } from '../input/network-input.js';
import {
  INPUT_OPTIONS,
  numberOption,
  OUTPUT_OPTIONS,
  SEED_OPTION,
  type InputFlags,
  type OutputFlags,
} from '../command/options.js';
import { printResult, printWarning, showProgress } from '../output/output.js';
import { formatPercent, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

const ALGORITHMS = ['limosense', 'push-sum'] as const;
const SCENARIOS: ScenarioName[] = ['static', 'creeping', 'step', 'failure'];
const TABLE_ROWS = 10;

interface AverageFlags extends InputFlags, OutputFlags, AveragingOptions {
  readonly scenario: ScenarioName;
  readonly steps?: number;
}

type Results = [algorithm: string, points: AveragingPoint[]][];

async function loadGraph(files: string[], flags: InputFlags): Promise<Graph> {
  const network = await loadNetwork(files, flags);
  const cause = await whyNoUsableLink(network);
  if (cause !== undefined) throw new InputError(cause, { file: files.join(', ') });
  const graph = (await import('@motewise/radio')).neighborGraph(network);
  const { length } = (await import('@motewise/graph')).connectedComponents(graph);
  if (length > 1)
    printWarning(`the network has ${length} parts, and each finds only its own average`);
  return graph;
}

function formatResults(results: Results): string {
  const [[, first]] = results;
  const stride = Math.max(1, Math.round(first.length / TABLE_ROWS));
  const rows = [...first.keys()]
    .filter((at) => at % stride === 0 || at === first.length - 1)
    .map((at) => [
      String(first[at].step),
      first[at].average.toFixed(3),
      ...results.flatMap(([, points]) => [
        points[at].estimate.toFixed(3),
        formatPercent(points[at].inaccurateShare, 0),
      ]),
    ]);
  const header = ['Step', 'Average', ...results.flatMap(([algorithm]) => [algorithm, 'nodes off'])];
  return formatTable([header, ...rows], [...header.keys()]);
}

function chartsOf(results: Results): LineChart[] {
  const lineOf = (
    figure: keyof AveragingPoint,
    [name, points]: Results[number],
  ): LineChart['lines'][number] => ({
    name,
    points: points.map((point) => [point.step, point[figure]]),
  });
  const chart = (title: string, figure: keyof AveragingPoint): LineChart => ({
    title,
    xLabel: 'Steps',
    lines: results.map((result) => lineOf(figure, result)),
  });
  const estimates = chart("One node's estimate", 'estimate');
  return [
    {
      ...estimates,
      lines: [...estimates.lines, lineOf('average', ['true average', results[0][1]])],
    },
    chart('Share of nodes that are off by more than epsilon', 'inaccurateShare'),
    { ...chart('Mean square error', 'meanSquareError'), isLogarithmic: true },
  ];
}

async function average(files: string[], flags: AverageFlags): Promise<void> {
  const graph = files.length > 0 ? await loadGraph(files, flags) : undefined;
  const { paperScenario, simulateAveraging } = await import('@motewise/aggregation');
  const { lineChartSvg } = await import('@motewise/formats');
  const { scenario, steps } = flags;
  const results: Results = (flags.algorithm ? [flags.algorithm] : ALGORITHMS).map((algorithm) => [
    algorithm,
    simulateAveraging(
      (seed) => ({ ...paperScenario(scenario, { seed, graph }), ...(steps && { steps }) }),
      {
        ...flags,
        algorithm,
        onProgress: showProgress,
      },
    ),
  ]);
  await printResult(flags, {
    json: { scenario, points: Object.fromEntries(results) },
    text: () => formatResults(results),
    svg: () => lineChartSvg(chartsOf(results)),
  });
}

export function addAverage(program: Command): void {
  addVerb(program, {
    usage: 'average [file...]',
    description: 'simulate how well gossip follows the average of the sensors',
    options: [
      new Option('--scenario <name>', 'what happens to the values and the nodes')
        .choices(SCENARIOS)
        .default('step'),
      new Option('--algorithm <name>', 'default: both').choices(ALGORITHMS),
      numberOption('--runs <count>', 'the runs to average over', {
        integer: true,
        min: 1,
        max: 10_000,
      }).default(10),
      numberOption('--steps <count>', 'default: 100 for each node, or 20 if static', {
        integer: true,
        min: 1,
        max: 1e9,
      }),
      numberOption('--loss <share>', 'of the messages (default: 0)', { min: 0, max: 1 }),
      numberOption('--epsilon <error>', 'a node that is further off counts as off (default: 0.1)', {
        min: 0,
      }),
      numberOption('--restart-steps <count>', 'for push-sum (default: 50 for each node)', {
        integer: true,
        min: 1,
      }),
      ...INPUT_OPTIONS,
      SEED_OPTION,
      ...OUTPUT_OPTIONS,
    ],
    example: 'average nodes.csv --range 12 --scenario creeping --loss 0.1 --svg average.svg',
  }).action(average);
}
