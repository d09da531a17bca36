// Where a relay may stand anywhere, the gaps that it has to span suggest places, and bound the count.
import { isPlaced, type NetworkNode } from '@motewise/radio';
import { canRelay } from '../usable-network.js';
import { inwardOf, reached } from './dominators.js';
import { distanceM } from './relay-links.js';
import { spotsBetween, type Spot } from './relay-sites.js';
import type { Risk, SiteGraph } from './second-routes.js';

const MAX_DISTANCES = 30_000_000;
const SPANS_PER_GAP = 3;

/** Nodes that a death leaves to themselves, and the shortest spans from them to others that can relay. */
export interface Gap {
  readonly group: readonly NetworkNode[];
  readonly dead?: NetworkNode;
  readonly spans: readonly {
    readonly inside: NetworkNode;
    readonly outside: NetworkNode;
    readonly lengthM: number;
  }[];
}

export function gapsOf(
  nodes: readonly NetworkNode[],
  { onward, sink }: SiteGraph,
  risks: readonly Risk[],
): Gap[] {
  const inward = inwardOf(onward);
  const seen = new Set<string>();
  const gaps: Gap[] = [];
  let distances = 0;
  for (const { node, dead } of risks) {
    if (seen.has(`${dead} ${node}`) || distances > MAX_DISTANCES) continue;
    const members = reached(inward, node, (at) => at !== dead);
    for (const member of members) seen.add(`${dead} ${member}`);
    const group = [...members].map((at) => nodes[at]).filter(isPlaced);
    if (group.length === 0) continue;
    const spans = nodes.flatMap((outside, at) => {
      if (at === dead || members.has(at) || outside.offline || !isPlaced(outside)) return [];
      if (at !== sink && !canRelay(outside)) return [];
      const inside = group.reduce((a, b) =>
        distanceM(b, outside) < distanceM(a, outside) ? b : a,
      );
      return { inside, outside, lengthM: distanceM(inside, outside) };
    });
    distances += 2 * group.length * nodes.length;
    gaps.push({
      group,
      dead: nodes[dead],
      spans: spans.sort((a, b) => a.lengthM - b.lengthM).slice(0, SPANS_PER_GAP),
    });
  }
  return gaps;
}

/** Along the spans, beside the nodes whose death is feared, and at the nodes at risk. */
export function anchorsOf(gaps: readonly Gap[], reachM: number): Spot[] {
  const along = (rank: number): Spot[] =>
    gaps.flatMap(({ spans }) =>
      spans[rank] ? spotsBetween(spans[rank].inside, spans[rank].outside, reachM) : [],
    );
  return [
    ...along(0),
    ...gaps.flatMap(({ dead }) => (dead && isPlaced(dead) ? dead : [])),
    ...Array.from({ length: SPANS_PER_GAP - 1 }, (_, rank) => along(rank + 1)).flat(),
    ...[...new Set(gaps.flatMap(({ group }) => group))].filter(isPlaced),
  ];
}

/**
 * A gap needs a chain of relays as long as its shortest span, whose k-th stands within k reaches of
 * the group. So gaps that are far enough apart share no relay, and their needs add up.
 */
export function gapBound(gaps: readonly Gap[], reachM: number): number {
  const needs = gaps
    .filter(({ spans }) => spans.length > 0)
    .map(({ group, spans }) => ({
      group,
      count: Math.max(1, Math.ceil(spans[0].lengthM / reachM - 1e-6) - 1),
    }));
  const sumOf = (ordered: typeof needs): number => {
    const apart: typeof needs = [];
    for (const need of ordered) {
      const isNear = (other: (typeof needs)[number]): boolean =>
        other.group.some((a) =>
          need.group.some((b) => distanceM(a, b) <= (need.count + other.count + 1e-6) * reachM),
        );
      if (!apart.some(isNear)) apart.push(need);
    }
    return apart.reduce((sum, { count }) => sum + count, 0);
  };
  const smallFirst = needs.toSorted((a, b) => a.group.length - b.group.length);
  return Math.max(sumOf(smallFirst), sumOf(smallFirst.toSorted((a, b) => b.count - a.count)));
}
