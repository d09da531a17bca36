import { InputError } from '@motewise/core';
import type { NetworkInput } from '@motewise/radio';
import type { NetworkFormat } from './network/formats.js';
import { readNetworkInput, type ReadNetworkOptions } from './network/read-network.js';
import { readSources, type Source } from './source.js';

/** A format that holds a whole problem in one file. */
export interface LoneFormat<Name extends string, Content> {
  readonly name: Name;
  /** As in "a DIMACS graph". */
  readonly description: string;
  readonly recognizes: (source: Source) => boolean;
  readonly parse: (source: Source) => Content;
}

/** Reads one file of the `lone` format, or the files of a network. Each is opened once. */
export async function readLoneOrNetwork<Name extends string, Content>(
  paths: readonly string[],
  options: Omit<ReadNetworkOptions, 'format'> & { readonly format?: NetworkFormat | Name },
  lone: LoneFormat<Name, Content>,
): Promise<Content | { readonly network: NetworkInput }> {
  const files = [...new Set(paths)];
  const { format } = options;
  const isLone = (source: Source): boolean =>
    format ? format === lone.name : lone.recognizes(source);
  const only = files.length === 1 ? await readSources(files[0], options) : undefined;
  if (only && isLone(only[0])) return lone.parse(only[0]);

  async function open(file: string): Promise<Source[]> {
    const sources = only ?? (await readSources(file, options));
    if (!sources.some(isLone)) return sources;
    throw new InputError(`${lone.description} cannot be merged with other files`, { file });
  }
  const networkFormat = format === lone.name ? undefined : (format as NetworkFormat | undefined);
  return readNetworkInput(files, { ...options, format: networkFormat }, open);
}
