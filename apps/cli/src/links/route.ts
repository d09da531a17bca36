import type { RoutingProblem } from '@motewise/routing';
import { Option, type Command } from 'commander';
import {
  brief,
  DECIBELS,
  loadMedium,
  loadPairs,
  nameOf,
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
import { printResult } from '../output/output.js';
import { drawableRoutes } from './routes-drawing.js';
import { formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface RouteFlags
  extends MediumFlags, SearchFlags, OutputFlags, Pick<RoutingProblem, 'objective' | 'power'> {
  readonly algorithm: 'default' | 'buckets';
  readonly requests: string;
  readonly links?: string;
  readonly minPower?: number;
  readonly period?: number;
}

async function route(files: string[], flags: RouteFlags): Promise<void> {
  const { algorithm, objective, power, maxPower: maxPowerDbm, minPower: minPowerDbm } = flags;
  const { medium, links: listed } = await loadMedium(files, flags);
  const requests = await loadPairs(flags.requests, medium);
  const links = flags.links === undefined ? listed : await loadPairs(flags.links, medium);
  const { bucketRouting, routeRequests } = await import('@motewise/routing');
  const { linkGroupsSvg } = await import('@motewise/formats');
  const found = await (algorithm === 'buckets' ? bucketRouting : routeRequests)(
    { ...medium, requests, links, objective, power, maxPowerDbm, minPowerDbm },
    { ...interruptibleSearch(flags), maxPeriodSlots: flags.period },
  );
  warnOf('no path for', requests, found.unroutable);
  const bound = `, upper bound ${brief(found.upperBound)}${found.optimal ? ', so this is optimal' : ''}`;
  const summary = formatTable([
    ['Total', `${brief(found.total)} packets a slot${objective === 'total' ? bound : ''}`],
    ['Least share', `${brief(found.minRatio)} of a demand${objective === 'total' ? '' : bound}`],
    ['Period', `${found.periodSlots} slots, over ${found.links.length} links`],
  ]);
  const rows = requests.map((request, at) => [
    nameOf(request),
    brief(found.rates[at]),
    found.paths.filter((path) => path.request === at).length,
  ]);
  const title = `Routes: ${brief(found.total)} packets a slot, in a period of ${found.periodSlots} slots`;
  await printResult(flags, {
    json: { algorithm, objective, requests, ...found },
    text: () =>
      `${summary}\n\n${formatTable([['Request', 'Packets a slot', 'Paths'], ...rows], [1, 2])}`,
    svg: () => linkGroupsSvg(medium.nodes, drawableRoutes(title, 'packets a slot', found)),
  });
}

export function addRoute(program: Command): void {
  addVerb(program, {
    usage: 'route <file...>',
    description: 'route requests over many hops, with a schedule that works under SINR',
    options: [
      new Option(
        '--requests <file>',
        'src,dst and optionally demand, in packets a slot',
      ).makeOptionMandatory(),
      new Option('--links <file>', 'src,dst and optionally power: the only links to use'),
      new Option('--algorithm <name>', 'how to route')
        .choices(['default', 'buckets'])
        .default('default'),
      new Option('--objective <name>', 'what to maximize')
        .choices(['max-min', 'total'])
        .default('max-min'),
      new Option('--power <rule>', 'how links get their power (default: given)').choices([
        'given',
        'linear',
        'limited',
      ]),
      numberOption('--min-power <dBm>', 'the lowest of the limited powers', DECIBELS).implies({
        power: 'limited',
      }),
      numberOption('--period <slots>', 'the longest period (default: 2000; none for buckets)', {
        integer: true,
        min: 1,
        max: 100_000,
      }),
      ...SINR_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'route nodes.csv --requests requests.csv --svg routes.svg',
  }).action(route);
}
