import type { NetworkInput } from '@motewise/radio';
import type { NetworkFormat } from './network/formats.js';
import type { ReadNetworkOptions } from './network/read-network.js';
import { isOrLibrary, parseOrLibrary, type OrLibraryTable } from './or-library.js';
import { readLoneOrNetwork } from './read-lone-or-network.js';

export interface ReadFacilityOptions extends Omit<ReadNetworkOptions, 'format'> {
  /** The format of every file. By default each one's is recognized from its content. */
  readonly format?: NetworkFormat | 'orlib';
}

export type FacilityInput = { readonly table: OrLibraryTable } | { readonly network: NetworkInput };

/** Reads one OR-Library file, or the files of a network. Each is opened once, so a pipe will do. */
export function readFacilityInput(
  paths: readonly string[],
  options: ReadFacilityOptions = {},
): Promise<FacilityInput> {
  return readLoneOrNetwork(paths, options, {
    name: 'orlib',
    description: 'an OR-Library file',
    recognizes: isOrLibrary,
    parse: (source) => ({ table: parseOrLibrary(source) }),
  });
}
