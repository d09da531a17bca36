import { InputError } from '@motewise/core';
import { indexLinks, type Link, type Network, type NetworkNode } from '@motewise/radio';

/** A good link delivers at least this share both ways. */
export const GOOD_PDR = 0.75;
/** Past this many transmissions for one packet, a link does not work. */
const MAX_COST = 100;
const ONE_WAY = { heard: 0.5, unheard: 0.1 };
const LIMITS = { nodes: 100_000, links: 1_000_000 };

export type PairState = 'wired' | 'good' | 'weak' | 'one-way' | 'dead';

/** Two nodes, by index, and what was measured between them. `there` runs from `a` to `b`. */
export interface Pair {
  readonly a: number;
  readonly b: number;
  readonly there: Link;
  readonly back?: Link;
  readonly state: PairState;
  /** The transmissions that one packet and its acknowledgement need; Infinity if the pair does not work. */
  readonly cost: number;
}

export interface Mesh {
  readonly nodes: readonly NetworkNode[];
  readonly pairs: readonly Pair[];
  readonly pairsAt: readonly (readonly Pair[])[];
  /** No link had a reverse, so each was taken to stand for both directions. */
  readonly isMirrored: boolean;
}

export const otherEnd = ({ a, b }: Pair, node: number): number => (node === a ? b : a);

export const worseRatio = ({ there, back }: Pair): number => Math.min(there.pdr, back?.pdr ?? 0);

export const canRelay = ({ role, relay, offline }: NetworkNode): boolean =>
  role !== 'leaf' && relay !== false && !offline;

function rate(there: Link, back?: Link): Pick<Pair, 'state' | 'cost'> {
  const [worse, better] = [
    Math.min(there.pdr, back?.pdr ?? 0),
    Math.max(there.pdr, back?.pdr ?? 0),
  ];
  // Operators lower the figure of a tunnel to steer routes, so it says nothing of loss.
  if ((there.medium === 'cable' || there.medium === 'tunnel') && better > 0)
    return { state: 'wired', cost: 1 };
  if (better >= ONE_WAY.heard && worse < ONE_WAY.unheard)
    return { state: 'one-way', cost: Infinity };
  const cost = 1 / (worse * better);
  if (cost > MAX_COST) return { state: 'dead', cost: Infinity };
  return { state: worse >= GOOD_PDR ? 'good' : 'weak', cost };
}

/** Joins each link with its reverse. An offline node has none. */
export function toMesh(network: Network): Mesh {
  for (const items of ['nodes', 'links'] as const) {
    if (network[items].length <= LIMITS[items]) continue;
    throw new InputError(`has more than the ${LIMITS[items]} ${items} that a report takes`, {
      item: 'network',
    });
  }
  const { nodes, links } = network;
  const { indexOf, reverse } = indexLinks(network);
  const isMirrored = links.length > 0 && reverse.every((link) => link < 0);
  const ends = links.map(({ from, to }) => [Number(indexOf.get(from)), Number(indexOf.get(to))]);
  const byEnds = new Map(ends.map(([a, b], at) => [a * nodes.length + b, links[at]]));
  const pairs: Pair[] = [];
  const pairsAt = nodes.map((): Pair[] => []);
  ends.forEach(([a, b], at) => {
    const there = links[at];
    const listed = byEnds.get(b * nodes.length + a);
    if ((listed && a > b) || nodes[a].offline || nodes[b].offline) return;
    const back = isMirrored ? { ...there, from: there.to, to: there.from, assumed: true } : listed;
    const pair = { a, b, there, back, ...rate(there, back) };
    pairs.push(pair);
    pairsAt[a].push(pair);
    pairsAt[b].push(pair);
  });
  return { nodes, pairs, pairsAt, isMirrored };
}
