import { Option, type Command } from 'commander';
import { COLOR_ALGORITHMS, type ColorAnswer } from './color-algorithms.js';
import { EXIT } from '../command/exit-codes.js';
import {
  describeProblem,
  graphOptions,
  loadProblem,
  type GraphFlags,
  type Problem,
} from '../input/graph-input.js';
import {
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from './interruptible.js';
import { printNotice, printResult } from '../output/output.js';
import { formatList, formatTable, type Cell } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface ColorFlags extends GraphFlags, SearchFlags, OutputFlags {
  readonly algorithm: keyof typeof COLOR_ALGORITHMS;
}

const MAX_COLORS_SHOWN = 20;

function formatColoring(problem: Problem, answer: ColorAnswer): string {
  const { colors, count, lowerBound, optimal, slots, transmissions } = answer;
  const summary = [
    ['Graph', describeProblem(problem)],
    ['Colors', `${count}, ${optimal ? 'optimal' : `and at least ${lowerBound} are needed`}`],
  ];
  if (slots !== undefined)
    summary.push(['Simulation', `${slots} slots, ${transmissions} transmissions`]);
  const classes = Array.from({ length: count }, (): string[] => []);
  for (const id of problem.graph.ids) if (Object.hasOwn(colors, id)) classes[colors[id]].push(id);
  const rows = classes
    .slice(0, MAX_COLORS_SHOWN)
    .map((ids, color): Cell[] => [color, ids.length, formatList(ids)]);
  const more =
    count > rows.length ? `\nand ${count - rows.length} more colors; --json lists all` : '';
  return `${formatTable(summary)}\n\n${formatTable([['Color', 'Nodes', 'Ids'], ...rows], [0, 1])}${more}`;
}

async function color(files: string[], flags: ColorFlags): Promise<void> {
  const problem = await loadProblem(files, flags, 'beacon');
  const { coloringSvg } = await import('@motewise/formats');
  const coloring = await import('@motewise/coloring');
  const answer: ColorAnswer = await COLOR_ALGORITHMS[flags.algorithm](
    coloring,
    problem,
    interruptibleSearch(flags),
  );
  await printResult(flags, {
    json: { algorithm: flags.algorithm, model: problem.model, ...answer },
    text: () => formatColoring(problem, answer),
    svg: () => coloringSvg(problem.graph, answer.colors, problem.nodes),
  });
  if (answer.valid === false) {
    printNotice(
      'the simulated nodes lost too many messages: colors clash or are missing; try another --seed',
    );
    process.exitCode = EXIT.checkFailed;
  }
}

export function addColor(program: Command): void {
  addVerb(program, {
    usage: 'color <file...>',
    description: "give a network's nodes beacon slots, or color a DIMACS graph",
    options: [
      new Option('--algorithm <name>', 'how to color')
        .choices(Object.keys(COLOR_ALGORITHMS))
        .default('default'),
      ...graphOptions('beacon'),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'color nodes.csv --range 12 --interference-range 20 --svg slots.svg',
  }).action(color);
}
