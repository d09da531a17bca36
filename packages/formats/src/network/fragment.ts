import { InputError } from '@motewise/core';
import type { LinkInput, NetworkNode } from '@motewise/radio';

/** What one file says about the network. Each format's parser returns one. */
export interface Fragment {
  readonly file: string;
  /** With distinct ids. Degrees become meters once every file is read. */
  readonly nodes: readonly { readonly node: NetworkNode; readonly line?: number }[];
  /** With distinct pairs. */
  readonly links: readonly LinkInput[];
  /** Every node that a measurement names, even if nothing was received. */
  readonly surveyed: ReadonlySet<string>;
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
