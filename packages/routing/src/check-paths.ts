import { quote } from '@motewise/core';
import type { Request } from './request.js';

export interface Pair {
  readonly from: string;
  readonly to: string;
}

export function nameOf({ from, to }: Pair): string {
  return `${quote(from)} → ${quote(to)}`;
}

/** Paths that do not lead from their request's source to its destination, and links that carry too much. */
export function* pathFaults(
  requests: readonly Request[],
  links: readonly Pair[],
  paths: readonly { request: number; links: readonly number[]; flow: number }[],
  capacities: readonly number[],
): Generator<string> {
  const left = [...capacities];
  for (const [at, path] of paths.entries()) {
    let node: string | undefined = requests[path.request]?.from;
    for (const link of path.links) {
      node = links[link]?.from === node ? links[link]?.to : undefined;
      left[link] -= path.flow;
    }
    if (node === undefined || node !== requests[path.request].to)
      yield `path ${at} does not join its request's ends`;
    if (!(path.flow > 0)) yield `path ${at} has no positive flow`;
  }
  for (const [at, link] of links.entries()) {
    if (!(left[at] >= -1e-9)) yield `link ${nameOf(link)} carries more than its slots hold`;
  }
}
