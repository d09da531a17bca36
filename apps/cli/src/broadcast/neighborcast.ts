import type { NeighborcastAlgorithm } from '@motewise/broadcast';
import { Option, type Command } from 'commander';
import {
  describeProblem,
  graphOptions,
  loadProblem,
  type GraphFlags,
} from '../input/graph-input.js';
import {
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult } from '../output/output.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface NeighborcastFlags extends GraphFlags, SearchFlags, OutputFlags {
  readonly algorithm: NeighborcastAlgorithm;
  readonly root: string;
  readonly scale: number;
  readonly exponent: number;
}

const ALGORITHMS: NeighborcastAlgorithm[] = [
  'default',
  'greedy',
  'dominating-set',
  'spanning-tree',
  'integer-program',
];

async function run(files: string[], flags: NeighborcastFlags): Promise<void> {
  const { algorithm, root, scale, exponent } = flags;
  const problem = await loadProblem(files, flags, 'neighbors');
  const { neighborcast } = await import('@motewise/broadcast');
  const { reachSvg } = await import('@motewise/formats');
  const found = await neighborcast(problem.graph, {
    ...interruptibleSearch(flags),
    algorithm,
    root,
    cost: { scale, exponent },
  });
  const { casts, optimal } = found;
  const [cost, bound] = [found.cost, found.lowerBound].map((value) => Number(value.toPrecision(6)));
  const senders = [...new Set(casts.map(({ from }) => from))];
  const edges = casts.flatMap(({ from, to }) => to.map((id) => [from, id] as const));
  const title = `Neighborcast: ${casts.length} transmissions, cost ${cost}`;
  const legend = {
    lines: 'Lines join senders to their receivers',
    marks: 'Square: the root. Orange: senders.',
  };
  await printResult(flags, {
    json: { algorithm, ...found },
    text: () =>
      formatTable([
        ['Graph', describeProblem(problem)],
        ['Transmissions', `${casts.length}, by ${senders.length} nodes`],
        ['Cost', `${cost}, at 1 + ${scale} × k^${exponent} for k receivers`],
        ['Lower bound', `${bound}${optimal ? ', so this is optimal' : ''}`],
      ]),
    svg: () => reachSvg(problem.nodes, { title, legend, edges, senders, source: root }),
  });
}

export function addNeighborcast(program: Command): void {
  addVerb(program, {
    usage: 'neighborcast <file...>',
    description: 'bring a message to every node, where sending to k neighbors costs 1 + A × k^b',
    options: [
      new Option('--root <id>', 'the node that has the message').makeOptionMandatory(),
      numberOption('--scale <A>', 'the weight of the receivers', { min: 0 }).default(1),
      numberOption('--exponent <b>', 'how the cost grows with them', { min: 0 }).default(0.5),
      new Option('--algorithm <name>', 'how to choose').choices(ALGORITHMS).default('default'),
      ...graphOptions('neighbors').filter((option) => option.name() !== 'model'),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'neighborcast nodes.csv --range 12 --root sink --exponent 1.2',
  }).action(run);
}
