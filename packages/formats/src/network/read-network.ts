import { InputError } from '@motewise/core';
import { createNetwork, type Network, type NetworkInput, type Ranges } from '@motewise/radio';
import type { ReadTextOptions } from '../read-options.js';
import { readSources, type Source } from '../source.js';
import { parserFor, tablesAmong, type NetworkFormat } from './formats.js';
import type { Fragment } from './fragment.js';
import { mergeFragments } from './merge.js';
import { withoutWiredLinks } from './radio-links.js';

export interface ReadNetworkOptions extends Ranges, ReadTextOptions {
  /** The format of every file. By default each one's is recognized from its content. */
  readonly format?: NetworkFormat;
  /** Keeps cables and tunnels, which are otherwise left out with a warning. */
  readonly keepWired?: boolean;
}

/** Reads tables, workbooks, traces and mesh exports, in any order, as one network. */
export async function readNetwork(
  paths: string | readonly string[],
  options: ReadNetworkOptions = {},
): Promise<Network> {
  const files = [...new Set(typeof paths === 'string' ? [paths] : paths)];
  return createNetwork(
    await readNetworkInput(files, options, (file) => readSources(file, options)),
  );
}

/** What the files say, before ranges add any link. */
export async function readNetworkInput(
  files: readonly string[],
  options: ReadNetworkOptions,
  open: (file: string) => Promise<Source[]>,
): Promise<NetworkInput> {
  const { format, rangeM, interferenceRangeM, onWarning = () => undefined } = options;
  const parse = parserFor(format);
  const fragments: Fragment[] = [];
  for (const file of files) fragments.push(...tablesAmong(await open(file)).map(parse));
  for (const { file, nodes, surveyed } of fragments) {
    if (nodes.length + surveyed.size > 0) continue;
    if (fragments.length === 1) throw new InputError('has a header but no rows', { file });
    onWarning(`${file}: has a header but no rows`);
  }
  const network = { ...mergeFragments(fragments, onWarning), rangeM, interferenceRangeM };
  if (options.keepWired) return network;
  return withoutWiredLinks(network, (reason) => onWarning(`${files.join(', ')}: ${reason}`));
}
