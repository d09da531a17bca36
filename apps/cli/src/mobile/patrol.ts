import { InputError } from '@motewise/core';
import type { Measures, Patrol, Place, ProtocolName } from '@motewise/patrol';
import { Option, type Command } from 'commander';
import { numberOption, OUTPUT_OPTIONS, SEED_OPTION, type OutputFlags } from '../command/options.js';
import { printResult, showProgress } from '../output/output.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

const DRAWN = { steps: 120, tracks: 1000 };
const COLUMNS: [keyof Measures, string][] = [
  ['devices', 'Devices'],
  ['latency', 'Latency'],
  ['gatheringPeriod', 'Gathering period'],
  ['messages', 'Messages'],
  ['distance', 'Distance'],
];

interface PatrolFlags extends OutputFlags {
  readonly algorithm?: ProtocolName;
  readonly devicesPerSide: number;
  readonly range: number;
  readonly sensingRange?: number;
  readonly sensors: number;
  readonly periods?: number;
  readonly maxSteps?: number;
  readonly seed?: number;
}

function formatRuns(runs: [ProtocolName, Patrol][]): string {
  const figure = (value: number | null): string =>
    value === null
      ? 'none'
      : value < 1e6
        ? String(Number(value.toPrecision(5)))
        : value.toExponential(0);
  const rows = runs.map(([name, { measured, bounds }]) => [
    name,
    ...COLUMNS.map(([key]) => `${figure(measured[key])} (${figure(bounds[key])})`),
  ]);
  return `${formatTable([['Protocol', ...COLUMNS.map(([, title]) => title)], ...rows])}\n\nMeasured, with the bound in brackets.`;
}

async function patrol(flags: PatrolFlags): Promise<void> {
  const { PROTOCOL_NAMES, simulatePatrol, WITHOUT_GAPS } = await import('@motewise/patrol');
  const { motionSvg } = await import('@motewise/formats');
  const { algorithm, range } = flags;
  if (flags.svg && !algorithm)
    throw new InputError('draws one protocol: name it with --algorithm', { item: '--svg' });
  const frames: { devices: readonly Place[]; sensors: readonly Place[] }[] = [];
  const runs = (algorithm ? [algorithm] : PROTOCOL_NAMES).map((name): [ProtocolName, Patrol] => {
    const { sensingRange: given = 1 } = flags;
    const isWidened =
      WITHOUT_GAPS.includes(name) && (!algorithm || flags.sensingRange === undefined);
    const onStep = (step: number, devices: readonly Place[], sensors: readonly Place[]): void => {
      if (flags.svg && step < DRAWN.steps) frames.push({ devices, sensors });
    };
    return [
      name,
      simulatePatrol(name, {
        ...flags,
        sensingRange: isWidened ? Math.max(given, Math.ceil(range / 2)) : given,
        onStep,
        onProgress: showProgress,
      }),
    ];
  });
  const tracksOf = (
    kind: 'devices' | 'sensors',
  ): { id: string; points: Place[]; isMarked: boolean }[] =>
    frames[0][kind].slice(0, DRAWN.tracks).map((_, at) => ({
      id: `${kind.slice(0, -1)} ${at}`,
      points: frames.map((frame) => frame[kind][at]),
      isMarked: kind === 'devices',
    }));
  await printResult(flags, {
    json: { protocols: Object.fromEntries(runs) },
    text: () => formatRuns(runs),
    svg: () =>
      motionSvg({
        title: `${algorithm}: the first ${frames.length} steps`,
        legend: 'Orange: devices. Blue: sensors. They move in a browser.',
        tracks: [...tracksOf('sensors'), ...tracksOf('devices')],
      }),
  });
}

export function addPatrol(program: Command): void {
  const whole = { integer: true, min: 1 };
  addVerb(program, {
    usage: 'patrol',
    description: 'compare ways for a few devices to keep reading every sensor of a terrain',
    options: [
      new Option('--algorithm <name>', 'one protocol, as the table names it (default: all nine)'),
      numberOption(
        '--devices-per-side <count>',
        'the side of the terrain, in ranges',
        whole,
      ).default(5),
      numberOption('--range <points>', 'how far devices talk; even', whole).default(8),
      numberOption(
        '--sensing-range <points>',
        'default: 1, or half the range where that is needed',
        { integer: true, min: 0 },
      ),
      numberOption('--sensors <count>', 'sprinkled at random', whole).default(20),
      numberOption('--periods <count>', 'to measure (default: 20)', whole),
      numberOption('--max-steps <count>', 'stop after this many', whole),
      SEED_OPTION,
      ...OUTPUT_OPTIONS,
    ],
    example: 'patrol --algorithm slow-line-sweeping --sensors 50 --svg patrol.svg',
  }).action(patrol);
}
