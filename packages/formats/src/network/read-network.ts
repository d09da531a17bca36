import { InputError } from '@motewise/core';
import { createNetwork, type Network, type NetworkInput, type Ranges } from '@motewise/radio';
import type { ReadTextOptions } from '../read-text.js';
import { readSource, type Source } from '../source.js';
import { parserFor, type NetworkFormat } from './formats.js';
import type { Fragment } from './fragment.js';
import { mergeFragments } from './merge.js';

export interface ReadNetworkOptions extends Ranges, ReadTextOptions {
  /** The format of every file. By default each one's is recognized from its content. */
  readonly format?: NetworkFormat;
}

/** Reads node tables, link tables, K7 traces and Mercator tables, in any order, as one network. */
export async function readNetwork(
  paths: string | readonly string[],
  options: ReadNetworkOptions = {},
): Promise<Network> {
  const files = [...new Set(typeof paths === 'string' ? [paths] : paths)];
  return createNetwork(await readNetworkInput(files, options, (file) => readSource(file, options)));
}

/** What the files say, before ranges add any link. */
export async function readNetworkInput(
  files: readonly string[],
  options: ReadNetworkOptions,
  open: (file: string) => Promise<Source>,
): Promise<NetworkInput> {
  const { format, rangeM, interferenceRangeM, onWarning = () => undefined } = options;
  const parse = parserFor(format);
  const fragments: Fragment[] = [];
  for (const file of files) {
    const fragment = parse(await open(file));
    if (fragment.nodes.length + fragment.surveyed.size === 0) {
      if (files.length === 1) throw new InputError('has a header but no rows', { file });
      onWarning(`${file}: has a header but no rows`);
    }
    fragments.push(fragment);
  }
  return { ...mergeFragments(fragments, onWarning), rangeM, interferenceRangeM };
}
