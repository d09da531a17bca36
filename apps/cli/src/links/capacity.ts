import type { CapacityProblem, FeasibleSet, PowerRule } from '@motewise/capacity';
import { InputError } from '@motewise/core';
import { Option, type Command } from 'commander';
import {
  brief,
  loadMedium,
  loadPairs,
  nameOf,
  requireLinks,
  SINR_OPTIONS,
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
import { printResult, type Result } from '../output/output.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

const ALGORITHMS = ['default', 'greedy', 'mip', 'sdp', 'sdp-sample'] as const;
const TOO_WEAK = 'too weak even alone';

interface CapacityFlags extends MediumFlags, SearchFlags, OutputFlags {
  readonly algorithm: (typeof ALGORITHMS)[number];
  readonly links?: string;
  readonly power?: PowerRule;
  readonly conjugate?: boolean;
  readonly schedule?: boolean;
  readonly strengthen?: number;
  readonly compare?: boolean;
}

const verdict = (bound: number, optimal: boolean): string =>
  `${bound}${optimal ? ', so this is optimal' : ''}`;

async function largestSet(problem: CapacityProblem, flags: CapacityFlags): Promise<Result> {
  const capacity = await import('@motewise/capacity');
  const { linkGroupsSvg } = await import('@motewise/formats');
  const options = interruptibleSearch(flags);
  const solvers: Record<CapacityFlags['algorithm'], () => FeasibleSet | Promise<FeasibleSet>> = {
    default: () => capacity.largestFeasibleSet(problem, options),
    greedy: () => capacity.greedyFeasibleSet(problem),
    mip: () => capacity.integerFeasibleSet(problem, options),
    sdp: () => capacity.semidefiniteFeasibleSet(problem, options),
    'sdp-sample': () =>
      capacity.semidefiniteFeasibleSet(problem, { ...options, rounding: 'sample' }),
  };
  const found = await solvers[flags.algorithm]();
  const { links, chosen, upperBound, optimal } = found;
  warnOf(TOO_WEAK, links, found.unusable);
  const drawn = links.map((link, at) => ({
    ...link,
    note: `${brief(link.powerDbm)} dBm`,
    group: chosen.includes(at) ? 0 : undefined,
  }));
  const title = `Capacity: ${chosen.length} of ${links.length} links at once, upper bound ${upperBound}`;
  return {
    json: { algorithm: flags.algorithm, capacity: chosen.length, ...found },
    text: () =>
      formatTable([
        ['At once', `${chosen.length} of ${links.length} links`],
        ['Upper bound', verdict(upperBound, optimal)],
        ['Links', formatList(chosen.map((at) => nameOf(links[at])))],
      ]),
    svg: () =>
      linkGroupsSvg(problem.nodes, {
        title,
        legend: 'Blue links send. Gray ones wait.',
        links: drawn,
      }),
  };
}

async function schedule(problem: CapacityProblem, flags: CapacityFlags): Promise<Result> {
  const { algorithm, strengthen } = flags;
  if (algorithm !== 'default' && algorithm !== 'greedy') {
    throw new InputError('must be default or greedy for a schedule', { item: '--algorithm' });
  }
  const { firstFitSchedule, shortestSchedule, strengthenSchedule } =
    await import('@motewise/capacity');
  const { linkGroupsSvg } = await import('@motewise/formats');
  const found =
    algorithm === 'greedy'
      ? firstFitSchedule(problem)
      : shortestSchedule(problem, interruptibleSearch(flags));
  const { links, lowerBound } = found;
  const slots = strengthen ? strengthenSchedule(problem, found.slots, strengthen) : found.slots;
  const optimal = slots.length === lowerBound;
  warnOf(TOO_WEAK, links, found.unusable);
  const drawn = slots.flatMap((slot, group) =>
    slot.map((at) => ({ ...links[at], group, note: `slot ${group}` })),
  );
  const title = `Schedule: ${slots.length} slots, lower bound ${lowerBound}`;
  return {
    json: { algorithm, ...found, slots, optimal },
    text: () =>
      formatTable([
        ['Slots', slots.length],
        ['Lower bound', verdict(lowerBound, optimal)],
        ...slots.slice(0, 20).map((slot, at) => [
          `Slot ${at}`,
          formatList(
            slot.map((link) => nameOf(links[link])),
            5,
          ),
        ]),
      ]),
    svg: () =>
      linkGroupsSvg(problem.nodes, { title, legend: 'One color for each slot.', links: drawn }),
  };
}

async function compare(problem: CapacityProblem, flags: CapacityFlags): Promise<Result> {
  const { comparePowerRules } = await import('@motewise/capacity');
  const { lineChartSvg } = await import('@motewise/formats');
  const rules = comparePowerRules(problem, interruptibleSearch(flags));
  const headings = ['Power', 'At once', 'Bound', 'Slots', 'Bound', 'Too weak', 'Total mW'];
  const rows = rules.map((rule) => [
    rule.conjugate ? 'conjugate' : rule.power,
    rule.capacity,
    rule.upperBound,
    rule.slots,
    rule.lowerBound,
    rule.unusable,
    brief(rule.totalPowerMw),
  ]);
  const chart = (
    title: string,
    ...keys: ('capacity' | 'upperBound' | 'slots' | 'lowerBound')[]
  ): Parameters<typeof lineChartSvg>[0][number] => ({
    title,
    xLabel: 'Power rule: 0 is uniform, 0.5 mean, 1 linear',
    lines: keys.map((key, at) => ({
      name: at === 0 ? 'Found' : 'Bound',
      points: [0, 1, 2].map((rule) => [rule / 2, rules[rule][key]] as const),
    })),
  });
  return {
    json: { rules },
    text: () => formatTable([headings, ...rows], [1, 2, 3, 4, 5, 6]),
    svg: () =>
      lineChartSvg([
        chart('Links at once', 'capacity', 'upperBound'),
        chart('Slots for all links', 'slots', 'lowerBound'),
      ]),
  };
}

async function capacity(files: string[], flags: CapacityFlags): Promise<void> {
  const { medium, links: listed } = await loadMedium(files, flags);
  const links =
    flags.links === undefined ? requireLinks(listed, files) : await loadPairs(flags.links, medium);
  const problem = {
    ...medium,
    links,
    power: flags.power,
    conjugate: flags.conjugate,
    maxPowerDbm: flags.maxPower,
  };
  const answer = flags.compare ? compare : flags.schedule ? schedule : largestSet;
  await printResult(flags, await answer(problem, flags));
}

export function addCapacity(program: Command): void {
  addVerb(program, {
    usage: 'capacity <file...>',
    description: 'find the most links that can send at once, or the shortest schedule for all',
    options: [
      new Option(
        '--links <file>',
        'src,dst and optionally power (default: the links in the files)',
      ),
      new Option('--algorithm <name>', 'how to choose').choices(ALGORITHMS).default('default'),
      new Option('--schedule', 'give every link a slot'),
      numberOption('--strengthen <factor>', 'schedule to bear this many times the interference', {
        min: 1,
      }).implies({ schedule: true }),
      new Option('--compare', 'compare the power rules').conflicts([
        'schedule',
        'strengthen',
        'algorithm',
        'power',
        'conjugate',
      ]),
      new Option('--power <rule>', 'how links get their power (default: given)').choices([
        'given',
        'uniform',
        'mean',
        'linear',
      ]),
      new Option('--conjugate', "use the rule's conjugate"),
      ...SINR_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'capacity nodes.csv --links wanted.csv --power mean --schedule',
  }).action(capacity);
}
