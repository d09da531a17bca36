import { InputError, quote } from '@motewise/core';
import type { ReadNetworkOptions } from '@motewise/formats';
import type { NetworkInput, NetworkNode } from '@motewise/radio';
import type { InputFlags } from '../command/options.js';
import { readOptions } from './read-options.js';

export type PlacedNode = NetworkNode & { readonly x: number; readonly y: number };

/** A network as its files give it, without the links that a range would add. */
export async function loadUnlinked(
  files: readonly string[],
  format?: InputFlags['format'],
  more: ReadNetworkOptions = {},
): Promise<NetworkInput> {
  const { readGraphInput } = await import('@motewise/formats');
  const input = await readGraphInput(files, { ...readOptions(), format, ...more });
  if ('network' in input) return input.network;
  throw new InputError('is a DIMACS graph, which has no positions', { file: files.join(', ') });
}

/** The nodes, each of which must have a position. */
export function placedNodes(
  { nodes = [], links = [] }: NetworkInput,
  files: readonly string[],
): PlacedNode[] {
  const placed = nodes.filter(
    (node): node is PlacedNode => node.x !== undefined && node.y !== undefined,
  );
  const known = new Set(placed.map(({ id }) => id));
  const named = [...nodes.map(({ id }) => id), ...links.flatMap(({ from, to }) => [from, to])];
  const odd = named.find((id) => !known.has(id));
  if (odd === undefined) return placed;
  throw new InputError('has no position', { file: files.join(', '), item: `node ${quote(odd)}` });
}
