import { InputError } from '@motewise/core';
import type {
  Chain,
  ChainOptions,
  Formation,
  GatherOptions,
  RunOptions,
  Vector,
} from '@motewise/formation';
import { Option, type Command } from 'commander';
import { EXIT } from '../command/exit-codes.js';
import { Film } from './film.js';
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
import { loadUnlinked, placedNodes, type PlacedNode } from '../input/placed-input.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

/** An animation holds about this many positions at most, and at least 8 frames. */
const DRAWN_POSITIONS = 100_000;

interface FormationFlags<Strategy> extends InputFlags, SearchFlags, OutputFlags {
  readonly range: number;
  readonly algorithm: Strategy;
  readonly order?: RunOptions['order'];
  readonly maxRounds?: number;
  readonly tolerance?: number;
  readonly maxStep?: number;
  readonly neighbors?: number;
}

const meters = (value: number): string => `${Number(value.toPrecision(4))} m`;

function formatResult(result: Formation | Chain, count: number): string {
  const { done, rounds, positions, maxDistanceM, lowerBoundM } = result;
  const [{ x, y }] = Object.values(positions);
  const goal =
    'chain' in result
      ? [
          'Chain',
          `${result.chain.length - 2} relays, ${meters(result.lengthM)} long between ends ${meters(result.distanceM)} apart`,
        ]
      : ['Meeting point', done ? `${x.toFixed(3)}, ${y.toFixed(3)}` : 'none'];
  return formatTable([
    ['Robots', String(count)],
    ['Rounds', done ? String(rounds) : `stopped after ${rounds}, short of the goal`],
    goal,
    ['Longest way', `${meters(maxDistanceM)}; the goal takes at least ${meters(lowerBoundM)}`],
  ]);
}

async function perform(
  files: string[],
  flags: FormationFlags<string>,
  play: (robots: PlacedNode[], options: RunOptions) => Formation | Chain,
): Promise<void> {
  const robots = placedNodes(await loadUnlinked(files, flags.format), files);
  const { motionSvg } = await import('@motewise/formats');
  const film = new Film<Vector[]>(Math.max(8, Math.min(120, DRAWN_POSITIONS / robots.length)));
  const onRound: RunOptions['onRound'] = flags.svg
    ? (round, positions) => film.offer(round, positions)
    : undefined;
  let result: Formation | Chain;
  try {
    result = play(robots, {
      ...interruptibleSearch(flags),
      rangeM: flags.range,
      order: flags.order,
      maxRounds: flags.maxRounds,
      onRound,
    });
  } catch (error) {
    const isAboutRobot = error instanceof InputError && error.place.item?.startsWith('robot');
    throw isAboutRobot ? new InputError(error.message, { file: files.join(', ') }) : error;
  }
  const isStation = (at: number): boolean =>
    'chain' in result && (at === 0 || at === robots.length - 1);
  await printResult(flags, {
    json: result,
    text: () => formatResult(result, robots.length),
    svg: () =>
      motionSvg({
        title: `${robots.length} robots, ${flags.algorithm}: ${result.rounds} rounds`,
        legend:
          'Gray: where a robot starts, and its way. Blue: the robots, moving in a browser. Orange: stations.',
        tracks: robots.map(({ id }, at) => ({
          id,
          points: [
            ...(isStation(at) ? [] : film.frames.map((frame) => frame[at])),
            result.positions[id],
          ],
        })),
      }),
  });
  if (!result.done) process.exitCode = EXIT.checkFailed;
}

async function gatherRobots(
  files: string[],
  flags: FormationFlags<NonNullable<GatherOptions['strategy']>>,
): Promise<void> {
  const { gather } = await import('@motewise/formation');
  await perform(files, flags, (robots, options) =>
    gather(robots, { ...options, strategy: flags.algorithm }),
  );
}

async function straightenChain(
  files: string[],
  flags: FormationFlags<NonNullable<ChainOptions['strategy']>>,
): Promise<void> {
  const { formChain } = await import('@motewise/formation');
  const { algorithm: strategy, tolerance: toleranceM, maxStep: maxStepM, neighbors } = flags;
  await perform(files, flags, (robots, options) =>
    formChain(robots, { ...options, strategy, toleranceM, maxStepM, neighbors }),
  );
}

function sharedOptions(algorithms: string[]): Option[] {
  return [
    numberOption('--range <meters>', 'how far a robot sees and connects', {
      above: 0,
    }).makeOptionMandatory(),
    new Option('--algorithm <name>', 'the strategy').choices(algorithms).default(algorithms[0]),
    new Option('--order <name>', 'in which the robots act, one at a time').choices([
      'random',
      'adversarial',
    ]),
    numberOption('--max-rounds <count>', 'stop after this many', { integer: true, min: 0 }),
    ...INPUT_OPTIONS.filter((option) => option.name() === 'format'),
    ...SEARCH_OPTIONS,
    ...OUTPUT_OPTIONS,
  ];
}

export function addFormation(program: Command): void {
  const example = 'formation gather robots.csv --range 10 --svg gather.svg';
  const formation = addVerb(program, {
    usage: 'formation',
    description: 'move robots by local rules',
    options: [],
    example,
  });
  addVerb(formation, {
    usage: 'gather <file...>',
    description: 'bring a connected swarm to one point',
    options: sharedOptions([
      'synchronous-extended',
      'synchronous',
      'asynchronous',
      'asynchronous-extended',
    ]),
    example,
  }).action(gatherRobots);
  addVerb(formation, {
    usage: 'chain <file...>',
    description: 'straighten a chain between its first node and its last',
    options: [
      ...sharedOptions(['middle', 'bounded', 'linear', 'hopper', 'bisector']),
      numberOption('--tolerance <meters>', 'from the line (default: a hundredth of the range)', {
        above: 0,
      }),
      numberOption('--max-step <meters>', 'for bounded (default: the range over the relays)', {
        above: 0,
      }),
      numberOption('--neighbors <count>', 'on each side, for linear (default: 2)', {
        integer: true,
        min: 1,
      }),
    ],
    example: 'formation chain relays.csv --range 10 --algorithm hopper --svg chain.svg',
  }).action(straightenChain);
}
