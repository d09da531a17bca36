import type { Graph } from '@motewise/graph';
import type {
  BudgetedOptions,
  Capture,
  FullOptions,
  InterdictionProblem,
  Placement,
} from '@motewise/interdiction';
import type { NetworkNode } from '@motewise/radio';
import { Option, type Command } from 'commander';
import { loadNetwork } from '../input/network-input.js';
import { prepareMap } from './interdiction-map.js';
import {
  INPUT_OPTIONS,
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type InputFlags,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult } from '../output/output.js';
import { blameFile, readScenario } from './scenario-file.js';
import { formatList, formatPercent, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface InterdictFlags extends InputFlags, SearchFlags, OutputFlags {
  readonly budget?: number;
  readonly at?: string;
  readonly edges?: boolean;
  readonly algorithm?: string;
}

interface Outcome {
  readonly result: Omit<Placement, 'cost'>;
  readonly rows: [label: string, text: string][];
}

const shown = (value: number): number => Number(value.toPrecision(5));

function describeCapture({ captured, totalWeight }: Capture): string {
  return `${shown(captured)} of ${shown(totalWeight)} (${formatPercent(totalWeight > 0 ? captured / totalWeight : 1)})`;
}

async function solve(problem: InterdictionProblem, flags: InterdictFlags): Promise<Outcome> {
  const { captureAll, captureMost, captureProbability } = await import('@motewise/interdiction');
  const { budget, at } = flags;
  const options = { ...interruptibleSearch(flags), algorithm: flags.algorithm };
  if (at !== undefined) {
    const nodes = [...new Set(at.split(',').map((id) => id.trim()))];
    const result = { nodes, edges: [], ...captureProbability(problem, { nodes }) };
    return { result, rows: [['Captured', describeCapture(result)]] };
  }
  if (budget !== undefined) {
    const result = await captureMost(problem, { ...options, budget } as BudgetedOptions);
    const proof = result.optimal
      ? 'optimal'
      : `no placement captures more than ${shown(result.upperBound)}`;
    return {
      result,
      rows: [
        ['Cost', `${shown(result.cost)} of ${budget}`],
        ['Captured', `${describeCapture(result)}; ${proof}`],
      ],
    };
  }
  const result = await captureAll(problem, options as FullOptions);
  const proof = result.optimal
    ? 'optimal'
    : `no placement costs less than ${shown(result.lowerBound)}`;
  return {
    result,
    rows: [
      ['Cost', `${shown(result.cost)}; ${proof}`],
      ['Captured', 'every evader, on every route'],
    ],
  };
}

async function loadSite(
  files: string[],
  flags: InputFlags,
): Promise<{ graph: Graph; nodes: readonly NetworkNode[] }> {
  const network = await loadNetwork(files, flags);
  return { graph: (await import('@motewise/radio')).neighborGraph(network), nodes: network.nodes };
}

async function interdict(files: string[], flags: InterdictFlags): Promise<void> {
  const file = files.find((name) => /\.json(?:\.gz)?$/i.test(name)) ?? files[0];
  const scenario = await readScenario(file, 'evaders');
  const others = files.filter((name) => name !== file);
  const site = others.length > 0 ? await loadSite(others, flags) : undefined;
  const problem = {
    ...scenario,
    graph: site?.graph,
    ...(flags.edges && { sensorsOn: 'edges' }),
  } as InterdictionProblem;
  const { result, rows } = await blameFile(file, () => solve(problem, flags));
  const places = [...result.nodes, ...result.edges.map((edge) => edge.join(' → '))];
  const draw = await prepareMap(problem.evaders, site);
  await printResult(flags, {
    json: result,
    text: () =>
      formatTable([
        ['Evaders', problem.evaders.length],
        ['Sensors', places.length > 0 ? formatList(places, 30) : 'none'],
        ...rows,
      ]),
    svg: () => draw(result, `Sensors: ${places.length}. Captured: ${rows[rows.length - 1][1]}`),
  });
}

export function addInterdict(program: Command): void {
  addVerb(program, {
    usage: 'interdict <file...>',
    description:
      'place sensors that intercept the evaders of a JSON file, on a network if one follows',
    options: [
      numberOption('--budget <cost>', 'capture the most for this (default: capture all, cheaply)', {
        min: 0,
        max: 1e15,
      }),
      new Option(
        '--at <ids>',
        'only evaluate sensors on these nodes, separated by commas',
      ).conflicts(['budget', 'edges', 'algorithm']),
      new Option('--edges', 'put the sensors on edges'),
      new Option('--algorithm <name>', "one of the paper's (default: the best)").choices([
        'line',
        'greedy',
        'tree',
        'min-cut',
        'hitting-set',
      ]),
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'interdict evaders.json nodes.csv --range 12 --budget 3 --svg sensors.svg',
  }).action(interdict);
}
