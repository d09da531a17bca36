import { neighborsOf, type Graph } from '@motewise/graph';
import type { Remains } from './remains.js';

/** A two-hop neighbor that none of a node's relays reaches, and the neighbors that would. */
export interface Gap {
  readonly node: number;
  readonly through: readonly number[];
}

export interface KeptRelays {
  /** By node. */
  readonly relays: number[][];
  /** The relays that no longer relay for some node. */
  readonly released: ReadonlySet<number>;
  readonly gaps: readonly Gap[];
}

function gapsOf(
  graph: Graph,
  node: number,
  relays: readonly number[],
  canRelay: readonly boolean[],
): Gap[] {
  const reached = new Set([node, ...neighborsOf(graph, node)]);
  for (const relay of relays) for (const far of neighborsOf(graph, relay)) reached.add(far);
  const missed = new Map<number, number[]>();
  for (const neighbor of neighborsOf(graph, node)) {
    if (!canRelay[neighbor]) continue;
    for (const far of neighborsOf(graph, neighbor)) {
      if (!reached.has(far) && !missed.get(far)?.push(neighbor)) missed.set(far, [neighbor]);
    }
  }
  return [...missed.values()].map((through) => ({ node, through }));
}

/** The relays that are still neighbors of those who chose them, and what they no longer reach. */
export function keepRelays({ plan, uplinks, served, former }: Remains, graph: Graph): KeptRelays {
  const {
    canRelay,
    index: { indexOf },
  } = uplinks;
  const relays = former.map((): number[] => []);
  const released = new Set<number>();
  for (const { id, parent, relays: chosen } of plan.nodes) {
    if (parent === null && id !== plan.sink) continue;
    const node = indexOf.get(id) ?? -1;
    for (const relay of new Set(chosen.map((other) => indexOf.get(other) ?? -1))) {
      if (!former[relay]) continue;
      if (former[node] && canRelay[relay] && neighborsOf(graph, node).includes(relay))
        relays[node].push(relay);
      else released.add(relay);
    }
  }
  return {
    relays,
    released,
    gaps: served.flatMap((node) => gapsOf(graph, node, relays[node], canRelay)),
  };
}

/**
 * Closes the gaps by greedy set cover, first with the nodes in `changed`, to which it adds.
 * Undefined if the nodes' limits leave one open.
 */
export function closeGaps(
  { relays: kept, gaps }: KeptRelays,
  limits: Float64Array,
  changed: Set<number>,
): number[][] | undefined {
  const relays = kept.map((chosen) => [...chosen]);
  const entries = new Int32Array(limits.length);
  for (const relay of relays.flat()) entries[relay]++;
  const hasRoom = (relay: number): boolean => entries[relay] < limits[relay];
  const isOpen = ({ node, through }: Gap): boolean =>
    !through.some((relay) => relays[node].includes(relay));

  for (let open = gaps; open.length > 0; open = open.filter(isOpen)) {
    const gains = new Map<number, number>();
    for (const relay of open.flatMap(({ through }) => through.filter(hasRoom))) {
      gains.set(relay, (gains.get(relay) ?? (changed.has(relay) ? open.length : 0)) + 1);
    }
    if (gains.size === 0) return undefined;
    const [best] = [...gains].reduce((most, next) => (next[1] > most[1] ? next : most));
    changed.add(best);
    for (const gap of open) {
      if (!gap.through.includes(best) || !hasRoom(best) || !isOpen(gap)) continue;
      relays[gap.node].push(best);
      entries[best]++;
    }
  }
  return relays;
}
