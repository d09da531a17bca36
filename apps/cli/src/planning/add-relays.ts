import { InputError } from '@motewise/core';
import type { NetworkNode } from '@motewise/radio';
import { Option, type Command } from 'commander';
import { EXIT } from '../command/exit-codes.js';
import {
  INPUT_OPTIONS,
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  searchOptions,
  type InputFlags,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { addVerb } from '../command/verb.js';
import { loadNetwork, loadSite, requireNode } from '../input/network-input.js';
import { printResult, printWarning } from '../output/output.js';
import { formatList } from '../output/table.js';
import { formatPlacement } from './add-relays-text.js';
import {
  DEMAND_OPTIONS,
  demandsIfSleeping,
  refuseOptions,
  type DemandFlags,
} from './demand-options.js';
import { SINK_OPTION } from './plan-input.js';

interface AddRelaysFlags extends InputFlags, SearchFlags, OutputFlags, DemandFlags {
  readonly sink: string;
  readonly sites?: string;
  readonly relayPower?: 'mains' | 'battery';
  readonly years?: number;
  readonly maxRelays?: number;
  readonly connect?: boolean;
  readonly margin?: number;
}

const YEARS = numberOption(
  '--years <number>',
  'lift the shortest life to this (default: end single points of failure)',
  { above: 0 },
);
const MAX_RELAYS = numberOption(
  '--max-relays <count>',
  'the most to add for --years (default: 20)',
  { integer: true, min: 1, max: 1000 },
);
const RELAY_POWER = new Option(
  '--relay-power <supply>',
  'what the relays run on (default: as --power)',
).choices(['mains', 'battery']);
const CONNECT = new Option('--connect', 'also give two routes to the nodes that have none');
const MARGIN = numberOption(
  '--margin <dB>',
  "take a relay's links to be this much weaker than the fit (default: its scatter)",
  { min: 0 },
);

async function loadSites(file: string): Promise<readonly NetworkNode[]> {
  const { nodes, links } = await loadNetwork([file], {}, { keepUnknownHeights: true });
  if (links.length > 0 && nodes.every(({ rangeM }) => rangeM === undefined))
    throw new InputError('has links, but sites are a table of ids and positions', { file });
  return nodes;
}

async function addRelays(files: string[], flags: AddRelaysFlags): Promise<void> {
  const { sink, years, maxRelays, connect, relayPower } = flags;
  if (years === undefined) refuseOptions(flags, [MAX_RELAYS], 'needs --years');
  else refuseOptions(flags, [CONNECT], 'does not apply with --years');
  if (flags.range !== undefined) refuseOptions(flags, [MARGIN], 'does not apply with --range');
  // Relays may be what gives a network its first usable link.
  const network = await (connect ? loadNetwork : loadSite)(files, flags);
  requireNode(network, sink, 'sink', files);
  const demands = await demandsIfSleeping(network, flags);
  if (!demands)
    refuseOptions(
      flags,
      [YEARS, RELAY_POWER],
      'needs --period, or a period column in the node table',
    );
  const sites = flags.sites === undefined ? undefined : await loadSites(flags.sites);
  const unplaced = network.nodes.flatMap(({ id, x, offline }) =>
    x === undefined && !offline ? id : [],
  );
  if (unplaced.length > 0 && unplaced.length < network.nodes.length)
    printWarning(
      `no relay is taken to reach the nodes without a position: ${formatList(unplaced)}`,
    );

  const { siteSvg } = await import('@motewise/formats');
  const { findSinglePoints, placeRelays } = await import('@motewise/planner');
  const result = placeRelays(network, {
    ...{
      sink,
      sites,
      lifetimeYears: years,
      maxRelays,
      connect,
      relayPower,
      marginDb: flags.margin,
    },
    ...{ rangeM: flags.range, interferenceRangeM: flags.interferenceRange },
    ...demands,
    ...searchOptions(flags),
  });
  if (!result.isMet) process.exitCode = EXIT.checkFailed;
  const today = findSinglePoints(network, { sink });
  const { unreachable, atRisk } = findSinglePoints(result.network, { sink });
  const [wasCutOff, goalIsRoutes] = [new Set(today.unreachable), !years && !connect];
  const joined = goalIsRoutes ? atRisk.filter((id) => wasCutOff.has(id)) : [];
  if (joined.length > 0)
    printWarning(`the relays also join ${formatList(joined)}, but by one route; see --connect`);
  if (unreachable.length > 0 && !connect)
    printWarning(
      `no chain of neighbors joins the sink to ${formatList(unreachable)}${years ? '' : '; see --connect'}`,
    );
  const goal = years ? `every battery lasts ${years} years` : 'no single death cuts a node off';
  const added = result.relays.map(({ id }) => id);
  const title = `Relays to add, so that ${goal}: ${added.length}${result.isMet ? '' : ', which fall short'}`;
  await printResult(flags, {
    json: result,
    text: () => formatPlacement(result, goal, sites ? 'at the given sites' : 'anywhere'),
    svg: () =>
      siteSvg(result.network, {
        ...(!years && today),
        title,
        sink,
        added,
        unreachable,
      }),
  });
}

export function addAddRelays(program: Command): void {
  addVerb(program, {
    usage: 'add-relays <file...>',
    description: 'place the fewest relays that end single points of failure, or lengthen life',
    options: [
      SINK_OPTION,
      new Option('--sites <file>', 'a node table of the places for a relay (default: anywhere)'),
      ...[YEARS, MAX_RELAYS, RELAY_POWER, CONNECT, MARGIN],
      ...DEMAND_OPTIONS,
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'add-relays nodes.csv links.csv --sink 0 --period 1min --years 5',
  }).action(addRelays);
}
