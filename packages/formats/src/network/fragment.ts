import { InputError } from '@motewise/core';
import type { LinkInput, NetworkNode } from '@motewise/radio';
import type { Header } from '../table/header.js';

/** What one file says about the network. Each format's parser returns one. */
export interface Fragment {
  readonly file: string;
  /** With distinct ids. Degrees become meters once every file is read. */
  readonly nodes: readonly { readonly node: NetworkNode; readonly line?: number }[];
  /** With distinct pairs. */
  readonly links: readonly LinkInput[];
  /** Every node that a measurement names, even if nothing was received. */
  readonly surveyed: ReadonlySet<string>;
  /** The pairs that were measured, and between which nothing was received. */
  readonly silent?: readonly Pick<LinkInput, 'from' | 'to'>[];
  /** The file does not say whether a link stands for one direction or for both. */
  readonly mayBeUndirected?: boolean;
  /** Other ids that links may know a node by, such as its address, each with the node's own. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** Edges of a graph, rather than measurements of radios. */
  readonly isPlainGraph?: boolean;
  /** Of the table that it was read from. */
  readonly header?: Header;
}

/** For one file. They keep a reader within Node's default heap. */
export const LIMITS = { nodes: 2_000_000, links: 3_000_000 };

export function requireRoom(
  items: keyof typeof LIMITS,
  count: number,
  file: string,
  line?: number,
): void {
  if (count >= LIMITS[items]) throw tooMany(items, file, line);
}

export function tooMany(items: keyof typeof LIMITS, file: string, line?: number): InputError {
  return new InputError(`has more than the limit of ${LIMITS[items]} ${items}`, { file, line });
}
