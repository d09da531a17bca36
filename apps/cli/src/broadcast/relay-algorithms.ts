import type { RelaySelection } from '@motewise/broadcast';
import { InputError, quote, type SearchOptions } from '@motewise/core';
import type { NetworkNode } from '@motewise/radio';
import type { Problem } from '../input/graph-input.js';

export const RELAY_ALGORITHMS = ['default', 'greedy', 'skyline', 'quadrant-exact'] as const;
export type RelayAlgorithm = (typeof RELAY_ALGORITHMS)[number];

/** Refuses, in the name of `user`, nodes that are not all at one height. */
export function requireLevel(nodes: readonly NetworkNode[], user: string): void {
  const odd = nodes.find(({ z = 0 }) => z !== (nodes[0].z ?? 0));
  if (!odd) return;
  const reason = `is not at the height of node ${quote(nodes[0].id)}, and ${user} works in a plane`;
  throw new InputError(reason, { item: `node ${quote(odd.id)}` });
}

export async function chooseRelays(
  problem: Problem,
  algorithm: RelayAlgorithm,
  options: SearchOptions,
): Promise<RelaySelection> {
  const { geometricRelays, greedyRelays, selectRelays } = await import('@motewise/broadcast');
  if (algorithm === 'default') return selectRelays(problem.graph, options);
  if (algorithm === 'greedy') return greedyRelays(problem.graph);
  const user = `--algorithm ${algorithm}`;
  const nodes = problem.disks(user);
  requireLevel(nodes, user);
  const rangeM = nodes.at(0)?.rangeM ?? 0;
  const odd = nodes.find((node) => node.rangeM !== rangeM);
  if (!odd) return geometricRelays(nodes, rangeM, algorithm);
  const reason = `has another range than node ${quote(nodes[0].id)}, and ${user} needs one for all`;
  throw new InputError(reason, { item: `node ${quote(odd.id)}` });
}
