import { InputError } from '@motewise/core';
import type { LinkInput, NetworkNode } from '@motewise/radio';

/** A node as one file describes it. Degrees become meters once every file is read. */
export interface NodeRecord extends NetworkNode {
  readonly lat?: number;
  readonly lon?: number;
}

/** What one file says about the network. Each format's parser returns one. */
export interface Fragment {
  readonly file: string;
  /** With distinct ids. */
  readonly nodes: readonly { readonly node: NodeRecord; readonly line?: number }[];
  /** With distinct pairs. */
  readonly links: readonly LinkInput[];
  /** Every node that a measurement names, even if nothing was received. */
  readonly surveyed: ReadonlySet<string>;
}

/** For one file. They keep a reader within Node's default heap. */
const LIMITS = { nodes: 2_000_000, links: 3_000_000 };

export function requireRoom(
  items: keyof typeof LIMITS,
  count: number,
  file: string,
  line: number,
): void {
  if (count < LIMITS[items]) return;
  throw new InputError(`has more than the limit of ${LIMITS[items]} ${items}`, { file, line });
}
