import type { Medium } from '@motewise/capacity';
import { InputError } from '@motewise/core';
import type { NodePair } from '@motewise/formats';
import { Option } from 'commander';
import { INPUT_OPTIONS, numberOption, type InputFlags } from '../command/options.js';
import { printWarning } from '../output/output.js';
import { readOptions } from '../input/read-options.js';
import { loadUnlinked, placedNodes } from '../input/placed-input.js';
import { formatList } from '../output/table.js';

export interface MediumFlags extends Pick<InputFlags, 'format'> {
  readonly exponent?: number;
  readonly referenceLoss?: number;
  readonly noise?: number;
  readonly maxPower?: number;
  readonly threshold?: number;
  readonly bidirectional?: boolean;
}

export const DECIBELS = { min: -300, max: 300 };

/** The descriptions name a verb's own defaults. */
export function mediumOptions(defaults: {
  exponent: number;
  noise: number;
  power: string;
}): Option[] {
  return [
    numberOption('--exponent <number>', `of the path loss (default: ${defaults.exponent})`, {
      above: 0,
      max: 10,
    }),
    numberOption('--reference-loss <dB>', 'the path loss at one meter (default: 40)', DECIBELS),
    numberOption('--noise <dBm>', `at a receiver (default: ${defaults.noise})`, DECIBELS),
    numberOption(
      '--max-power <dBm>',
      `a sender's full power (default: ${defaults.power})`,
      DECIBELS,
    ),
    ...INPUT_OPTIONS.filter((option) => option.name() === 'format'),
  ];
}

export const SINR_OPTIONS = [
  numberOption('--threshold <dB>', 'the SINR that a reception needs (default: 6)', DECIBELS),
  new Option('--bidirectional', 'both ends of a link send, as in a handshake'),
  ...mediumOptions({ exponent: 3, noise: -100, power: '0' }),
];

/** RSSIs give the gains, or else positions do. `links` are those of the files that deliver, if any are listed. */
export async function loadMedium(
  files: readonly string[],
  flags: MediumFlags,
): Promise<{ medium: Medium; links?: NodePair[] }> {
  const { createNetwork, isNeighborPdr } = await import('@motewise/radio');
  // These links have a sender and a receiver, and the way back would be another to schedule.
  const input = await loadUnlinked(files, flags.format, { directed: true });
  const { nodes, links } = createNetwork({
    links: input.links,
    nodes: input.nodes?.map(({ id, x, y, z }) => ({ id, x, y, z })),
  });
  const isMeasured = links.some(({ rssiDbm }) => rssiDbm !== undefined);
  if (isMeasured && (flags.exponent ?? flags.referenceLoss) !== undefined) {
    printWarning('--exponent and --reference-loss have no effect on measured RSSIs');
  }
  const medium = {
    nodes: isMeasured ? nodes : placedNodes(input, files),
    measured: isMeasured ? links : undefined,
    exponent: flags.exponent,
    referenceLossDb: flags.referenceLoss,
    noiseDbm: flags.noise,
    thresholdDb: flags.threshold,
    bidirectional: flags.bidirectional,
  };
  const delivering = links
    .filter(({ pdr }) => isNeighborPdr(pdr))
    .map(({ from, to }) => ({ from, to }));
  return { medium, links: links.length > 0 ? delivering : undefined };
}

export async function loadPairs(
  file: string,
  { nodes }: Medium,
  isBitRate = false,
): Promise<NodePair[]> {
  const { readPairs } = await import('@motewise/formats');
  return readPairs(file, new Set(nodes.map(({ id }) => id)), {
    isBitRate,
    ...readOptions(),
  });
}

export function requireLinks(links: NodePair[] | undefined, files: readonly string[]): NodePair[] {
  if (links) return links;
  throw new InputError('holds no links; name a table of src,dst with --links', {
    file: files.join(', '),
  });
}

export function nameOf({ from, to }: NodePair): string {
  return `${from} → ${to}`;
}

export function warnOf(what: string, pairs: readonly NodePair[], places: readonly number[]): void {
  if (places.length > 0)
    printWarning(`${what}: ${formatList(places.map((at) => nameOf(pairs[at])))}`);
}

export function brief(value: number): number {
  return Number(value.toPrecision(3));
}
