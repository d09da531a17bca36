import type { Lifetime, LineSensor } from '@motewise/coverage';
import { Option, type Command } from 'commander';
import {
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult } from '../output/output.js';
import { readOptions } from '../input/read-options.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

const ALGORITHMS = ['default', 'round-robin', 'log2', 'optimized-log2', 'greedy'] as const;

interface LifetimeFlags extends SearchFlags, OutputFlags {
  readonly length: number;
  readonly algorithm: (typeof ALGORITHMS)[number];
  readonly parts?: number;
  readonly depth?: number;
}

async function solve(sensors: LineSensor[], flags: LifetimeFlags): Promise<Lifetime> {
  const { greedyLifetime, log2RoundRobin, longestLifetime, roundRobin } =
    await import('@motewise/coverage');
  const { algorithm, length, parts, depth } = flags;
  if (algorithm === 'default') return longestLifetime(sensors, length, interruptibleSearch(flags));
  if (algorithm === 'round-robin') return roundRobin(sensors, length, parts);
  if (algorithm === 'greedy') return greedyLifetime(sensors, length);
  return log2RoundRobin(sensors, length, { depth, shrink: algorithm === 'log2' ? 0 : 'optimal' });
}

async function lifetime(file: string, flags: LifetimeFlags): Promise<void> {
  const { readLineSensors, shiftsSvg } = await import('@motewise/formats');
  const sensors = await readLineSensors(file, flags.length, readOptions());
  const result = await solve(sensors, flags);
  const figure = (value: number): string => String(Number(value.toPrecision(6)));
  await printResult(flags, {
    json: result,
    text: () =>
      formatTable([
        ['Sensors', `${sensors.length}, in ${result.shifts.length} shifts`],
        ['Lifetime', figure(result.lifetime)],
        [
          'Upper bound',
          `${figure(result.upperBound)}${result.optimal ? ', so the schedule is optimal' : ''}`,
        ],
      ]),
    svg: () => shiftsSvg(result, sensors, flags.length),
  });
}

export function addLifetime(program: Command): void {
  addVerb(program, {
    usage: 'lifetime <file>',
    description: 'schedule sensors to cover a line for as long as their batteries allow',
    options: [
      numberOption('--length <meters>', 'the line runs from 0 to this', {
        above: 0,
      }).makeOptionMandatory(),
      new Option('--algorithm <name>', 'how to schedule').choices(ALGORITHMS).default('default'),
      numberOption('--parts <count>', 'for round-robin (default: 1)', { integer: true, min: 1 }),
      numberOption('--depth <levels>', 'for both log2 (default: the best)', {
        integer: true,
        min: 0,
      }),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'lifetime fence.csv --length 500 --svg shifts.svg',
  }).action(lifetime);
}
