import { InputError, quote } from '@motewise/core';
import type { ReadNetworkOptions } from '@motewise/formats';
import type { Network, NetworkNode } from '@motewise/radio';
import type { InputFlags } from '../command/options.js';
import { printWarning } from '../output/output.js';
import { readOptions } from './read-options.js';
import { formatList } from '../output/table.js';

export async function loadNetwork(
  files: readonly string[],
  flags: InputFlags,
  more: ReadNetworkOptions = {},
): Promise<Network> {
  const { readNetwork } = await import('@motewise/formats');
  const network = await readNetwork(files, {
    format: flags.format,
    rangeM: flags.range,
    interferenceRangeM: flags.interferenceRange,
    ...readOptions(),
    ...more,
  });
  if (flags.range !== undefined && network.nodes.every((node) => node.x === undefined)) {
    printWarning('--range has no effect, as no node has a position');
  }
  return network;
}

/** For the verbs whose algorithms take every node to be able to relay. */
export function warnOfLeaves(nodes: readonly NetworkNode[] = []): void {
  const leaves = nodes.filter(({ relay }) => relay === false).length;
  if (leaves > 0)
    printWarning(`${leaves} of the nodes cannot relay, which this verb does not allow for`);
}

/** Why no two nodes can talk to each other, or undefined if some can. */
export async function whyNoUsableLink(network: Network): Promise<string | undefined> {
  const { neighborGraph, isPlaced, NEIGHBOR_PDR } = await import('@motewise/radio');
  const { nodes, links } = network;
  if (nodes.length < 2 || neighborGraph(network).targets.length > 0) return undefined;
  const best = links.reduce((most, { pdr }) => Math.max(most, pdr), 0);
  if (best === 0 && nodes.some(isPlaced)) {
    return 'no usable link: add a link table, or a --range long enough to join nodes';
  }
  if (best === 0) return 'no usable link: no node has a position or received a packet';
  const cause =
    best < NEIGHBOR_PDR
      ? `the best one way is ${Number(best.toPrecision(3))}`
      : 'give each link a row for each direction';
  return `no usable link: no pair has a delivery ratio of at least ${NEIGHBOR_PDR} both ways; ${cause}`;
}

/** `what` is the part that the node was to play, for the message. */
export function requireNode(
  { nodes }: Network,
  wanted: string,
  what: string,
  files: readonly string[],
): void {
  if (nodes.some(({ id }) => id === wanted)) return;
  const loosely = (id: string): string => id.trim().toLowerCase().replace(/^0+/, '');
  const ids = nodes.map(({ id }) => id);
  const alike = ids.find((id) => loosely(id) === loosely(wanted));
  const hint =
    alike === undefined
      ? `the ids are ${formatList(ids.map(quote), 5)}`
      : `did you mean ${quote(alike)}?`;
  throw new InputError(`unknown ${what} ${quote(wanted)}; ${hint}`, { file: files.join(', ') });
}

/** Reads a network that is to be planned: it must hold the sink and a usable link. */
export async function loadSite(
  files: readonly string[],
  flags: InputFlags & { readonly sink: string },
): Promise<Network> {
  const network = await loadNetwork(files, flags);
  requireNode(network, flags.sink, 'sink', files);
  const cause = await whyNoUsableLink(network);
  if (cause !== undefined) throw new InputError(cause, { file: files.join(', ') });
  return network;
}
