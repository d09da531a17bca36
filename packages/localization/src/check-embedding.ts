import { quote, toVerdict, type Verdict } from '@motewise/core';
import { toNetwork, type Network, type NetworkLike } from '@motewise/radio';
import { readOptions } from './input.js';

function* faultsOf(
  { nodes, links }: Network,
  coordinates: ReadonlyMap<string, readonly number[]>,
  toleranceM: number,
  distinct: boolean,
): Generator<string> {
  const apart = (a: string, b: string): number => {
    const [from = [NaN], to = [NaN]] = [coordinates.get(a), coordinates.get(b)];
    return from.length === to.length
      ? Math.hypot(...from.map((value, axis) => value - to[axis]))
      : NaN;
  };
  for (const { id } of nodes) {
    if (!coordinates.get(id)?.every(Number.isFinite)) yield `node ${quote(id)} has no coordinates`;
  }
  for (const { from, to, distanceM } of links) {
    if (distanceM === undefined || Math.abs(apart(from, to) - distanceM) <= toleranceM) continue;
    yield `nodes ${quote(from)} and ${quote(to)} are ${apart(from, to)} m apart, not ${distanceM} m`;
  }
  if (!distinct) return;
  const swept = [...coordinates].sort(([, a], [, b]) => a[0] - b[0]);
  for (const [at, [id, [x]]] of swept.entries()) {
    for (let next = at + 1; next < swept.length && swept[next][1][0] - x <= toleranceM; next++) {
      if (apart(id, swept[next][0]) <= toleranceM)
        yield `nodes ${quote(id)} and ${quote(swept[next][0])} share a place`;
    }
  }
}

/** Checks that every link has its `distanceM`. The tolerance defaults to a millionth of the longest. */
export function checkEmbedding(
  network: NetworkLike,
  coordinates: Readonly<Record<string, readonly number[]>>,
  options: { readonly toleranceM?: number; readonly distinct?: boolean } = {},
): Verdict {
  network = toNetwork(network);
  options = readOptions(options);
  const longest = network.links.reduce((most, { distanceM = 0 }) => Math.max(most, distanceM), 0);
  const { toleranceM = 1e-6 * longest, distinct = false } = options;
  return toVerdict(faultsOf(network, new Map(Object.entries(coordinates)), toleranceM, distinct));
}
