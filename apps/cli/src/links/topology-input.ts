import { InputError, requireNumber } from '@motewise/core';
import type { NetworkInput, NetworkNode } from '@motewise/radio';
import type { TopologyProblem } from '@motewise/topology';
import { Option } from 'commander';
import { numberOption, type InputFlags } from '../command/options.js';
import { printWarning } from '../output/output.js';
import { loadUnlinked, placedNodes } from '../input/placed-input.js';

export interface TopologyInputFlags extends InputFlags {
  readonly levels?: number[];
  readonly interferenceRatio?: number;
  readonly passive?: string;
  readonly usable?: number;
}

const toNumbers = (list: string): number[] =>
  list
    .split(',')
    .map((text) =>
      requireNumber(
        text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text),
        '--levels',
      ),
    );

export const TOPOLOGY_OPTIONS = [
  new Option(
    '--levels <list>',
    'the radii on offer, as in 5,10,20; with RSSIs the powers, as in -12,-6',
  ).argParser(toNumbers),
  numberOption('--interference-ratio <number>', 'how many times its radius a node disturbs', {
    min: 1,
  }).conflicts('interferenceRange'),
  new Option('--passive <file>', 'count interference at the positions in this file alone'),
  numberOption('--usable <dBm>', 'the weakest RSSI for a lowered link (default: -80)', {
    min: -95,
    max: 0,
  }),
];

function ratioOf({
  range,
  interferenceRange,
  interferenceRatio,
}: TopologyInputFlags): number | undefined {
  if (interferenceRange === undefined) return interferenceRatio;
  if (!range)
    throw new InputError('needs a --range above 0; or use --interference-ratio', {
      item: '--interference-range',
    });
  return requireNumber(interferenceRange, '--interference-range', { min: range }) / range;
}

async function measured(
  input: NetworkInput,
  flags: TopologyInputFlags,
): Promise<{ problem: TopologyProblem; nodes: readonly NetworkNode[] }> {
  const { createNetwork } = await import('@motewise/radio');
  const { measuredLevels } = await import('@motewise/topology');
  if (
    (flags.range ?? flags.interferenceRange ?? flags.interferenceRatio ?? flags.passive) !==
    undefined
  ) {
    printWarning('ranges and --passive have no effect on measured links');
  }
  const network = createNetwork(input);
  const powersDbm = flags.levels?.map((power) => requireNumber(power, '--levels', { max: 0 }));
  return {
    problem: measuredLevels(network, { powersDbm, usableDbm: flags.usable }),
    nodes: network.nodes,
  };
}

/** Links with an RSSI give a choice of powers; otherwise positions give a choice of radii. */
export async function loadTopologyProblem(
  files: readonly string[],
  flags: TopologyInputFlags,
): Promise<{ problem: TopologyProblem; nodes: readonly NetworkNode[] }> {
  const input = await loadUnlinked(files, flags.format);
  const { links = [] } = input;
  if (links.some(({ rssiDbm }) => rssiDbm !== undefined)) return measured(input, flags);
  if (links.length > 0) printWarning('the links have no RSSI, so only the positions count');
  if (flags.usable !== undefined) printWarning('--usable has no effect without RSSIs');
  const nodes = placedNodes(input, files);
  const passive =
    flags.passive === undefined
      ? undefined
      : placedNodes(await loadUnlinked([flags.passive]), [flags.passive]);
  const radiiM = flags.levels?.map((radiusM) => requireNumber(radiusM, '--levels', { min: 0 }));
  return {
    problem: { nodes, passive, radiiM, rangeM: flags.range, interferenceRatio: ratioOf(flags) },
    nodes,
  };
}
