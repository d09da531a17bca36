import { InputError } from '@motewise/core';
import type { EmbedAlgorithm } from '@motewise/localization';
import type { Network } from '@motewise/radio';
import { Option, type Command } from 'commander';
import { inDegreesToo } from './localize-degrees.js';
import { EMBED_ALGORITHMS, embedResult } from './localize-exact.js';
import { formatLocalization } from './localize-text.js';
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
import { printResult, printWarning, type Result } from '../output/output.js';
import { loadUnlinked } from '../input/placed-input.js';
import { addVerb } from '../command/verb.js';

interface LocalizeFlags extends InputFlags, SearchFlags, OutputFlags {
  readonly algorithm: EmbedAlgorithm | 'default';
  readonly dimensions?: number;
  readonly relative?: boolean;
  readonly distinct?: boolean;
  readonly core?: string[];
  readonly tolerance?: number;
}

async function estimateResult(network: Network, flags: LocalizeFlags): Promise<Result> {
  const { localize } = await import('@motewise/localization');
  const { createUnprojection, localizationSvg } = await import('@motewise/formats');
  const { dimensions, relative } = flags;
  if (dimensions !== undefined && dimensions !== 2 && dimensions !== 3) {
    throw new InputError('must be 2 or 3, except with an exact --algorithm', {
      item: '--dimensions',
    });
  }
  const inMeters = localize(network, { ...interruptibleSearch(flags), dimensions, relative });
  const toDegrees = createUnprojection(network.nodes);
  // A shape that may be turned or mirrored has no place on the globe, unless three anchors hold it.
  const isHeld =
    !inMeters.relative || network.nodes.filter(({ lat }) => lat !== undefined).length >= 3;
  const found = toDegrees && isHeld ? inDegreesToo(inMeters, toDegrees) : inMeters;
  found.warnings.forEach(printWarning);
  const anchors = network.nodes.filter(({ x }) => x !== undefined).map(({ id }) => id);
  const title = `Positions of ${Object.keys(found.positions).length} of ${network.nodes.length} nodes`;
  return {
    json: { algorithm: 'default', ...found },
    text: () => formatLocalization(found, new Set(anchors)),
    svg: () => localizationSvg({ ...found, title, anchors, links: network.links }),
  };
}

/** A node table that lists the anchors alone is the usual case here. */
function warnOfInput(message: string): void {
  if (!message.includes(': no node table has ')) printWarning(message);
}

async function localizeFiles(files: string[], flags: LocalizeFlags): Promise<void> {
  const { createNetwork } = await import('@motewise/radio');
  const { algorithm, dimensions, distinct, core, tolerance: toleranceM } = flags;
  const { nodes, links = [] } = await loadUnlinked(files, flags.format, {
    onWarning: warnOfInput,
    directed: true,
  });
  if (!links.some(({ distanceM, rssiDbm }) => (distanceM ?? rssiDbm) !== undefined)) {
    throw new InputError(
      'no link has a distance or an RSSI; add a link table with one of those columns',
      { file: files.join(', ') },
    );
  }
  const idle =
    algorithm === 'default'
      ? (['distinct', 'core', 'tolerance'] as const)
      : (['relative'] as const);
  for (const name of idle.filter((each) => flags[each] !== undefined)) {
    printWarning(`--${name} has no effect with --algorithm ${algorithm}`);
  }
  if ((flags.range ?? flags.interferenceRange) !== undefined)
    printWarning('--range has no effect, as only measured links count');
  const network = createNetwork({ nodes, links });
  const result =
    algorithm === 'default'
      ? await estimateResult(network, flags)
      : await embedResult(
          { nodes: network.nodes, links: network.links.slice(0, links.length) },
          algorithm,
          { ...interruptibleSearch(flags), dimensions, distinct, core, toleranceM },
        );
  await printResult(flags, result);
}

export function addLocalize(program: Command): void {
  addVerb(program, {
    usage: 'localize <file...>',
    description: 'find positions from ranges or RSSI; nodes with a position are the anchors',
    options: [
      new Option('--algorithm <name>', 'the default takes noisy data; the others are exact')
        .choices(['default', ...EMBED_ALGORITHMS])
        .default('default'),
      numberOption(
        '--dimensions <count>',
        'of the space (default: 3 where the anchors span it, else 2)',
        { integer: true, min: 1 },
      ),
      new Option('--relative', 'find the shape alone, and lay it over the anchors'),
      new Option('--distinct', 'exact: no two nodes share a place'),
      new Option('--core <ids>', 'exact: the dominating core, as in a,b,c').argParser((ids) =>
        ids.split(',').map((id) => id.trim()),
      ),
      numberOption('--tolerance <meters>', 'exact: how far a range may be off', { above: 0 }),
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'localize anchors.csv ranges.csv --svg positions.svg',
  }).action(localizeFiles);
}
