import { Option, type Command } from 'commander';
import {
  brief,
  loadMedium,
  loadPairs,
  mediumOptions,
  nameOf,
  warnOf,
  type MediumFlags,
} from './medium-input.js';
import {
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult, printWarning } from '../output/output.js';
import { drawableRoutes } from './routes-drawing.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

const ALGORITHMS = [
  'default',
  'peeling',
  'greedy',
  'shortest-bottleneck',
  'mf',
  'mf-i',
  'mf-s',
  'shortp',
] as const;

interface StreamFlags extends MediumFlags, SearchFlags, OutputFlags {
  readonly algorithm: (typeof ALGORITHMS)[number];
  readonly requests: string;
  readonly seconds?: number;
  readonly flowControl: boolean;
}

async function stream(files: string[], flags: StreamFlags): Promise<void> {
  const { algorithm } = flags;
  const { medium, links } = await loadMedium(files, flags);
  if (links && !medium.measured)
    printWarning('the links have no RSSI, so only the positions count');
  const requests = await loadPairs(flags.requests, medium, true);
  const { planStreams, simulateStreams } = await import('@motewise/routing');
  const { linkGroupsSvg } = await import('@motewise/formats');
  const problem = { ...medium, requests, powerDbm: flags.maxPower };
  const plan = await planStreams(problem, {
    ...interruptibleSearch(flags),
    algorithm: algorithm === 'default' ? undefined : algorithm,
  });
  const simulation = simulateStreams(problem, plan, flags);
  warnOf('no path for', requests, plan.unroutable);
  const share =
    plan.model === 'contention'
      ? `no assured rate: it offers ${brief(plan.minRatio)} of its demand, without a schedule`
      : `${brief(plan.minRatio)} of its demand, upper bound ${brief(plan.upperBound)}`;
  const headings = [
    'Stream',
    'Planned Mbit/s',
    'Delivered',
    'Mean ms',
    'Max ms',
    'Max queue',
    'Dropped',
  ];
  const rows = simulation.streams.map((run, at) => [
    nameOf(requests[at]),
    plan.ratesMbps[at].toFixed(3),
    run.throughputMbps.toFixed(3),
    Math.round(run.meanDelayMs),
    run.maxDelayMs,
    run.maxQueue,
    run.dropped,
  ]);
  await printResult(flags, {
    json: { algorithm, requests, ...plan, simulation },
    text: () =>
      `The least served stream gets ${share}\n\n${formatTable([headings, ...rows], [1, 2, 3, 4, 5, 6])}`,
    svg: () =>
      linkGroupsSvg(
        medium.nodes,
        drawableRoutes(`Streams: the least served gets ${share}`, 'packets a second', plan),
      ),
  });
}

export function addStream(program: Command): void {
  addVerb(program, {
    usage: 'stream <file...>',
    description: 'plan video streams over 802.11g, and run them packet by packet',
    options: [
      new Option(
        '--requests <file>',
        'src,dst and optionally demand, in Mbit/s',
      ).makeOptionMandatory(),
      new Option('--algorithm <name>', 'how to plan').choices(ALGORITHMS).default('default'),
      numberOption('--seconds <number>', 'how long to simulate (default: 25)', {
        integer: true,
        min: 5,
        max: 3600,
      }),
      new Option('--no-flow-control', 'simulate without flow control'),
      ...mediumOptions({ exponent: 2.7, noise: -95, power: '20, or 0 with RSSIs' }),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'stream nodes.csv --requests cameras.csv --algorithm peeling',
  }).action(stream);
}
