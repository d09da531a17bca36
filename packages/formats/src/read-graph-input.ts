import type { NetworkInput } from '@motewise/radio';
import { isDimacs, parseDimacs, type DimacsGraph } from './dimacs.js';
import type { NetworkFormat } from './network/formats.js';
import type { ReadNetworkOptions } from './network/read-network.js';
import { readLoneOrNetwork } from './read-lone-or-network.js';

export interface ReadGraphOptions extends Omit<ReadNetworkOptions, 'format'> {
  /** The format of every file. By default each one's is recognized from its content. */
  readonly format?: NetworkFormat | 'dimacs';
}

/** A network comes as `createNetwork` takes it, since a graph model may need none of its links. */
export type GraphInput = { readonly dimacs: DimacsGraph } | { readonly network: NetworkInput };

/** Whether the files were DIMACS, edge lists, Matrix Market or METIS, which say nothing of radios. */
export function isPlainGraph(input: GraphInput): boolean {
  return 'dimacs' in input || 'isPlainGraph' in input;
}

/** Reads one DIMACS graph, or the files of a network. Each is opened once, so a pipe will do. */
export async function readGraphInput(
  paths: readonly string[],
  options: ReadGraphOptions = {},
): Promise<GraphInput> {
  return readLoneOrNetwork(paths, options, {
    name: 'dimacs',
    description: 'a DIMACS graph',
    recognizes: isDimacs,
    parse: (source) => ({ dimacs: parseDimacs(source) }),
  });
}
