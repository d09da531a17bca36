import { requireNumber, type NumberRange, type SearchOptions } from '@motewise/core';
import type { NetworkFormat } from '@motewise/formats';
import { Option } from 'commander';
import { showProgress } from '../output/output.js';
import { requireSvgTarget } from '../output/svg-file.js';

export interface InputFlags {
  readonly format?: NetworkFormat;
  readonly range?: number;
  readonly interferenceRange?: number;
}

export interface SearchFlags {
  readonly seed?: number;
  /** Seconds. */
  readonly timeLimit?: number;
}

export type { OutputFlags } from '../output/output.js';

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** An option whose value must be a number in `range`. */
export function numberOption(flags: string, description: string, range: NumberRange): Option {
  const option = new Option(flags, description);
  return option.argParser((text) =>
    requireNumber(DECIMAL.test(text) ? Number(text) : text, `--${option.name()}`, range),
  );
}

/** For every verb that reads a network. */
export const INPUT_OPTIONS = [
  new Option(
    '--format <name>',
    'nodes, links, k7, mercator, tsplib, zigbee2mqtt, zha, meshviewer, netjson, geojson, mtx or metis (default: from the content)',
  ),
  numberOption('--range <meters>', 'link nodes that are at most this far apart', { min: 0 }),
  numberOption('--interference-range <meters>', 'how far a sender disturbs (default: the range)', {
    min: 0,
  }),
];

export const SEED_OPTION = numberOption('--seed <number>', 'fixes random choices (default: 1)', {
  integer: true,
});

/** For every verb that searches. */
export const SEARCH_OPTIONS = [
  SEED_OPTION,
  numberOption('--time-limit <seconds>', 'search this long, or until optimal', { min: 0 }),
];

export const JSON_OPTION = new Option('--json', 'print one JSON object');

export const OUTPUT_OPTIONS = [
  JSON_OPTION,
  new Option('--svg <file>', 'also draw the result').argParser(requireSvgTarget),
];

/** The flags as the packages take them. */
export function searchOptions({ seed, timeLimit }: SearchFlags): SearchOptions {
  const timeLimitMs = timeLimit === undefined ? undefined : timeLimit * 1000;
  return { seed, timeLimitMs, onProgress: showProgress };
}
