import { InputError } from '@motewise/core';
import type { DiscoveryAlgorithm, DiscoveryRun, DiscoverySchedule } from '@motewise/discovery';
import { Option, type Command } from 'commander';
import { loadNetwork, whyNoUsableLink } from '../input/network-input.js';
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
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface DiscoveryFlags extends InputFlags, SearchFlags, OutputFlags {
  readonly algorithm: DiscoveryAlgorithm;
  readonly beamWidth?: number[];
  readonly failureProbability?: number;
  readonly compass?: boolean;
}

const ALGORITHMS: DiscoveryAlgorithm[] = [
  'default',
  'power',
  'prime',
  'random-prime',
  'random-mechanism',
  'mixed-mechanism',
];

function beamWidthOption(): Option {
  const description =
    'one width, or several with commas for the nodes to take in turn (default: 60)';
  const single = numberOption('--beam-width <degrees>', description, { min: 2, max: 360 });
  return new Option(single.flags, description).argParser((text) =>
    text.split(',').map((part) => single.parseArg?.(part.trim(), 0)),
  );
}

function formatRun(
  schedule: DiscoverySchedule,
  { steps, meanSteps, meetings }: DiscoveryRun,
): string {
  const { antennas, stepBound, lowerBound, optimal, failureProbability } = schedule;
  const beams = new Set(
    antennas.map(({ beamWidthDeg, sectors }) => `${beamWidthDeg}° in ${sectors} sectors`),
  );
  const risk = failureProbability > 0 ? `, but for a chance of ${failureProbability}` : '';
  const missed = meetings
    .filter((meeting) => meeting.steps === null)
    .map(({ ids }) => ids.join(' – '));
  return formatTable([
    ['Network', `${antennas.length} nodes, ${meetings.length} pairs of neighbors`],
    ['Beams', formatList([...beams])],
    ['Promised', `${stepBound} steps at most${risk}`],
    ['Lower bound', `${lowerBound} steps${optimal ? ', so the schedule is optimal' : ''}`],
    [
      'Simulated',
      steps === null
        ? `never met: ${formatList(missed)}`
        : `all met in ${steps} steps, a pair in ${meanSteps.toFixed(1)} on average`,
    ],
  ]);
}

async function discovery(files: string[], flags: DiscoveryFlags): Promise<void> {
  const { algorithm, beamWidth: widths = [60], failureProbability, compass, seed } = flags;
  const network = await loadNetwork(files, flags);
  const cause = await whyNoUsableLink(network);
  if (cause !== undefined) throw new InputError(cause, { file: files.join(', ') });
  const { planDiscovery, simulateDiscovery } = await import('@motewise/discovery');
  const { discoverySvg } = await import('@motewise/formats');
  const beamWidthDeg = Object.fromEntries(
    network.nodes.map(({ id }, at) => [id, widths[at % widths.length]]),
  );
  const schedule = planDiscovery(network, {
    algorithm,
    beamWidthDeg,
    failureProbability,
    ...interruptibleSearch(flags),
  });
  const run = simulateDiscovery(network, schedule, { compass, seed });
  const { meetings, ...times } = run;
  const missed = meetings.filter(({ steps }) => steps === null).map(({ ids }) => ids);
  await printResult(flags, {
    json: { algorithm, pairs: meetings.length, ...times, missed, ...schedule },
    text: () => formatRun(schedule, run),
    svg: () => discoverySvg({ ...schedule, meetings }),
  });
}

export function addDiscovery(program: Command): void {
  addVerb(program, {
    usage: 'discovery <file...>',
    description: 'plan and time how directional antennas turn to find their neighbors',
    options: [
      new Option('--algorithm <name>', 'how to turn').choices(ALGORITHMS).default('default'),
      beamWidthOption(),
      numberOption('--failure-probability <chance>', 'of a randomized algorithm (default: 0.001)', {
        min: 1e-15,
        max: 0.5,
      }),
      new Option('--compass', 'simulate antennas that all start facing east, not at random'),
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'discovery nodes.csv --range 12 --beam-width 45 --svg discovery.svg',
  }).action(discovery);
}
