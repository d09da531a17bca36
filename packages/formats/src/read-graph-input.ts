import { InputError } from '@motewise/core';
import type { NetworkInput } from '@motewise/radio';
import { isDimacs, parseDimacs, type DimacsGraph } from './dimacs.js';
import type { NetworkFormat } from './network/formats.js';
import { readNetworkInput, type ReadNetworkOptions } from './network/read-network.js';
import { readSource, type Source } from './source.js';

export interface ReadGraphOptions extends Omit<ReadNetworkOptions, 'format'> {
  /** The format of every file. By default each one's is recognized from its content. */
  readonly format?: NetworkFormat | 'dimacs';
}

/** A network comes as `createNetwork` takes it, since a graph model may need none of its links. */
export type GraphInput = { readonly dimacs: DimacsGraph } | { readonly network: NetworkInput };

/** Reads one DIMACS graph, or the files of a network. Each is opened once, so a pipe will do. */
export async function readGraphInput(
  paths: readonly string[],
  options: ReadGraphOptions = {},
): Promise<GraphInput> {
  const files = [...new Set(paths)];
  const { format } = options;
  const holdsGraph = (source: Source): boolean => (format ? format === 'dimacs' : isDimacs(source));
  const only = files.length === 1 ? await readSource(files[0], options) : undefined;
  if (only && holdsGraph(only)) return { dimacs: parseDimacs(only) };

  async function open(file: string): Promise<Source> {
    const source = only ?? (await readSource(file, options));
    if (!holdsGraph(source)) return source;
    throw new InputError('a DIMACS graph cannot be merged with other files', { file });
  }
  const networkOptions = { ...options, format: format === 'dimacs' ? undefined : format };
  return { network: await readNetworkInput(files, networkOptions, open) };
}
