import { Option, type Command } from 'commander';
import {
  describeProblem,
  graphOptions,
  loadProblem,
  type GraphFlags,
  type Problem,
} from '../input/graph-input.js';
import { MIS_ALGORITHMS, type MisAnswer } from './mis-algorithms.js';
import {
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from './interruptible.js';
import { printResult, printWarning } from '../output/output.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface MisFlags extends GraphFlags, SearchFlags, OutputFlags {
  readonly algorithm: keyof typeof MIS_ALGORITHMS;
  readonly vertexCover?: boolean;
  readonly k?: number;
}

/** Hides the rounding in a sum of fractions. */
function formatWeight(weight: number): string {
  return String(Number(weight.toPrecision(10)));
}

function formatAnswer(problem: Problem, name: string, answer: MisAnswer): string {
  const { nodes, weight, optimal, rounds, messages } = answer;
  const bound =
    'upperBound' in answer
      ? `and none weighs more than ${formatWeight(answer.upperBound)}`
      : `and none weighs less than ${formatWeight(answer.lowerBound)}`;
  const rows = [
    ['Graph', describeProblem(problem)],
    [name, `${nodes.length} of ${problem.nodes.length}: ${formatList(nodes) || 'none'}`],
    ['Weight', `${formatWeight(weight)}, ${optimal ? 'optimal' : bound}`],
  ];
  if (rounds !== undefined) rows.push(['Simulation', `${rounds} rounds, ${messages} messages`]);
  return formatTable(rows);
}

async function mis(files: string[], flags: MisFlags): Promise<void> {
  const { algorithm, vertexCover, k } = flags;
  if (k !== undefined && algorithm !== 'shifting')
    printWarning('--k has no effect without --algorithm shifting');
  const problem = await loadProblem(files, flags, 'neighbors');
  const { nodeSetSvg } = await import('@motewise/formats');
  const solve = MIS_ALGORITHMS[algorithm][vertexCover ? 'cover' : 'set'];
  const answer: MisAnswer = solve(await import('@motewise/mis'), problem, {
    ...interruptibleSearch(flags),
    k,
  });
  if (answer.guaranteed === false) {
    printWarning(
      "some squares were not solved exactly, so the scheme's ratio is not proved; use a smaller --k",
    );
  }
  const name = vertexCover ? 'Vertex cover' : 'Independent set';
  const title = `${name}: ${answer.nodes.length} of ${problem.nodes.length} nodes, weight ${formatWeight(answer.weight)}`;
  await printResult(flags, {
    json: { algorithm, model: problem.model, ...answer },
    text: () => formatAnswer(problem, name, answer),
    svg: () => nodeSetSvg(problem.graph, { title, nodes: answer.nodes }, problem.nodes),
  });
}

export function addMis(program: Command): void {
  addVerb(program, {
    usage: 'mis <file...>',
    description: 'choose cluster heads: a heaviest independent set of a network or DIMACS graph',
    options: [
      new Option('--algorithm <name>', 'how to choose')
        .choices(Object.keys(MIS_ALGORITHMS))
        .default('default'),
      new Option('--vertex-cover', 'find the lightest nodes that touch every edge instead'),
      numberOption('--k <number>', 'the side of the shifted squares, in disks (default: 4)', {
        integer: true,
        min: 2,
        max: 32,
      }),
      ...graphOptions('neighbors'),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'mis nodes.csv --range 12 --svg heads.svg',
  }).action(mis);
}
