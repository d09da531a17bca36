import type * as Facility from '@motewise/facility';
import { Option, type Command } from 'commander';
import { loadQuestion, type QuestionFlags } from './facility-input.js';
import { formatPlacement, type FacilityAnswer } from './facility-text.js';
import {
  INPUT_OPTIONS,
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult, printWarning } from '../output/output.js';
import { addVerb } from '../command/verb.js';

interface FacilityFlags extends QuestionFlags, SearchFlags, OutputFlags {
  readonly algorithm: keyof typeof ALGORITHMS;
  readonly epsilon?: number;
  readonly measurementError?: number;
}

type Solver = (
  library: typeof Facility,
  problem: Facility.FacilityProblem,
  flags: FacilityFlags,
) => FacilityAnswer | Promise<FacilityAnswer>;

/** Nodes act at random instants, so that they are out of step as real ones are. */
const ACTIVITY = 0.5;

function distributed(algorithm: 'three' | 'five'): Solver {
  return ({ FacilitySimulation }, problem, { seed, epsilon, measurementError }) => {
    const options = { algorithm, seed, epsilon, measurementError, activity: ACTIVITY };
    return new FacilitySimulation(options).settle(problem as Facility.Site);
  };
}

const ALGORITHMS: Record<
  'default' | 'exact' | 'mettu-plaxton' | 'distributed-3' | 'distributed-5',
  Solver
> = {
  default: (library, problem, flags) =>
    library.locateFacilities(problem, interruptibleSearch(flags)),
  exact: (library, problem, flags) => library.exactFacilities(problem, interruptibleSearch(flags)),
  'mettu-plaxton': (library, problem) => library.mettuPlaxton(problem),
  'distributed-3': distributed('three'),
  'distributed-5': distributed('five'),
};

async function facility(files: string[], flags: FacilityFlags): Promise<void> {
  const { algorithm } = flags;
  if (
    (flags.epsilon ?? flags.measurementError) !== undefined &&
    !algorithm.startsWith('distributed')
  ) {
    printWarning(
      '--epsilon and --measurement-error have no effect without a distributed algorithm',
    );
  }
  const question = await loadQuestion(files, flags);
  const { costTableSvg, sinksSvg } = await import('@motewise/formats');
  const answer = await ALGORITHMS[algorithm](
    await import('@motewise/facility'),
    question.problem,
    flags,
  );
  const site = 'metric' in question && {
    metric: question.metric,
    unreachable: question.unreachable,
  };
  await printResult(flags, {
    json: { algorithm, ...site, ...answer },
    text: () => formatPlacement(question, answer),
    svg: () =>
      'metric' in question
        ? sinksSvg(answer, question.nodes)
        : costTableSvg(answer, question.problem),
  });
}

export function addFacility(program: Command): void {
  addVerb(program, {
    usage: 'facility <file...>',
    description: "choose where a network's sinks go, or solve an OR-Library location problem",
    options: [
      new Option('--algorithm <name>', 'how to choose')
        .choices(Object.keys(ALGORITHMS))
        .default('default'),
      numberOption('--sinks <number>', 'open exactly this many (default: the costs decide)', {
        integer: true,
        min: 1,
      }),
      numberOption(
        '--opening-cost <cost>',
        "a sink's cost (default: 50 typical first hops; 0 with --sinks)",
        { min: 0 },
      ),
      new Option(
        '--metric <name>',
        'the distance (default: transmissions; meters without links)',
      ).choices(['transmissions', 'hops', 'meters']),
      numberOption('--exponent <p>', 'a distance costs this power of it (default: 1)', {
        min: 1,
        max: 10,
      }),
      numberOption(
        '--epsilon <number>',
        'distributed: round radii to powers of 1 + this (default: 0.1)',
        { min: 1e-6, max: 100 },
      ),
      numberOption(
        '--measurement-error <factor>',
        'distributed: distort costs by up to this (default: 1)',
        { min: 1, max: 100 },
      ),
      new Option('--format <name>', 'orlib or a network format (default: from the content)'),
      ...INPUT_OPTIONS.filter((option) => option.name() !== 'format'),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'facility nodes.csv links.csv --sinks 3 --svg sinks.svg',
  }).action(facility);
}
