import { InputError } from '@motewise/core';
import { createNetwork, type Network, type NetworkInput, type Ranges } from '@motewise/radio';
import type { ReadTextOptions } from '../read-options.js';
import { readSources, type Source } from '../source.js';
import { requireChosenHeadings } from '../table/choices.js';
import { meaningOf } from '../table/fields.js';
import { withAssumedReverses } from './directions.js';
import { parserFor, tablesAmong, type NetworkFormat } from './formats.js';
import type { Fragment } from './fragment.js';
import { withKnownHeights } from './heights.js';
import { LINK_FIELDS } from './link-table.js';
import { mergeFragments } from './merge.js';
import { NODE_FIELDS } from './node-table.js';
import { withoutWiredLinks } from './radio-links.js';

export interface ReadNetworkOptions extends Ranges, ReadTextOptions {
  /** The format of every file. By default each one's is recognized from its content. */
  readonly format?: NetworkFormat;
  /** Keeps cables and tunnels, which are otherwise left out with a warning. */
  readonly keepWired?: boolean;
  /** A node without a height keeps none. Otherwise it takes that of the nearest node, with a warning. */
  readonly keepUnknownHeights?: boolean;
}

/** Reads tables, workbooks, traces and mesh exports, in any order, as one network. */
export async function readNetwork(
  paths: string | readonly string[],
  options: ReadNetworkOptions = {},
): Promise<Network> {
  const files = [...new Set(typeof paths === 'string' ? [paths] : paths)];
  const { network } = await readNetworkInput(files, options, (file) => readSources(file, options));
  return createNetwork(network);
}

function requireChosenColumns(fragments: readonly Fragment[], options: ReadTextOptions): void {
  for (const [kind, fields] of Object.entries({ nodes: NODE_FIELDS, links: LINK_FIELDS })) {
    const tables = fragments.flatMap(({ file, header }) =>
      header?.kind === kind ? { ...header, file } : [],
    );
    requireChosenHeadings(options, tables, (role) =>
      fields.some((field) => field === meaningOf(role)?.field),
    );
  }
}

/** What the files say, before ranges add any link. */
export async function readNetworkInput(
  files: readonly string[],
  options: ReadNetworkOptions,
  open: (file: string) => Promise<Source[]>,
): Promise<{ network: NetworkInput; isPlainGraph?: boolean }> {
  const { format, rangeM, interferenceRangeM, onWarning = () => undefined } = options;
  const parse = parserFor(format);
  const fragments: Fragment[] = [];
  for (const file of files) fragments.push(...tablesAmong(await open(file)).flatMap(parse));
  requireChosenColumns(fragments, options);
  for (const { file, nodes, surveyed } of fragments) {
    if (nodes.length + surveyed.size > 0) continue;
    if (fragments.length === 1) throw new InputError('has a header but no rows', { file });
    onWarning(`${file}: has a header but no rows`);
  }
  const warn = (reason: string): void => onWarning(`${files.join(', ')}: ${reason}`);
  const directed = options.directed ? fragments : withAssumedReverses(fragments, onWarning);
  const { nodes = [], links } = mergeFragments(directed, onWarning);
  const whole = {
    nodes: options.keepUnknownHeights ? nodes : withKnownHeights(nodes, warn),
    links,
    rangeM,
    interferenceRangeM,
  };
  const network = options.keepWired ? whole : withoutWiredLinks(whole, warn);
  const isPlainGraph = fragments.length > 0 && fragments.every((fragment) => fragment.isPlainGraph);
  return isPlainGraph ? { network, isPlainGraph } : { network };
}
