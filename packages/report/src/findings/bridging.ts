import { isPlaced, type NetworkNode } from '@motewise/radio';
import { canRelay, otherEnd } from '../mesh.js';
import type { Survey } from '../survey.js';
import { length, linkName, pairQuality } from '../words.js';

/** A link that would join a group of nodes to the others. */
export interface Bridge {
  /** Its end within the group. */
  readonly inside: number;
  readonly text: string;
}

const MAX_DISTANCES = 200_000;
/** Past this, a new radio link is a project rather than a fix. */
const MAX_LINK_M = 5000;

function distanceM(a: NetworkNode, b: NetworkNode): number {
  if (!isPlaced(a) || !isPlaced(b)) return Infinity;
  return Math.hypot(a.x - b.x, a.y - b.y, a.z === undefined || b.z === undefined ? 0 : a.z - b.z);
}

/** The best link that is heard already, or else the shortest new one. `failed` is of no help. */
export function findBridge(
  survey: Survey,
  group: readonly number[],
  failed?: number,
): Bridge | undefined {
  const { nodes, names, costs, pairsAt } = survey;
  const members = new Set(group);
  const isOutside = (node: number): boolean =>
    costs[node] < Infinity && node !== failed && !members.has(node) && canRelay(nodes[node]);
  const relays = group.filter((node) => canRelay(nodes[node]));
  const ends = relays.length > 0 ? relays : group;
  const [heard] = ends
    .flatMap((inside) =>
      pairsAt[inside]
        .filter((pair) => isOutside(otherEnd(pair, inside)))
        .map((pair) => ({ inside, pair })),
    )
    .map((found) => ({ ...found, sum: found.pair.there.pdr + (found.pair.back?.pdr ?? 0) }))
    .filter(({ pair, sum }) => sum > 0 || pair.there.lqi !== undefined)
    .sort((a, b) => b.sum - a.sum);
  if (heard) {
    return {
      inside: heard.inside,
      text: `Improve the link ${linkName(survey, heard.pair)} (now ${pairQuality(heard.pair)})`,
    };
  }
  const outside = survey.order.filter(isOutside);
  let best = { inside: -1, outside: -1, meters: MAX_LINK_M };
  const stride = Math.ceil((ends.length * outside.length + 1) / MAX_DISTANCES);
  for (let at = 0; at < ends.length; at += stride) {
    for (const node of outside) {
      const meters = distanceM(nodes[ends[at]], nodes[node]);
      if (meters < best.meters) best = { inside: ends[at], outside: node, meters };
    }
  }
  if (best.inside < 0) return undefined;
  const gap = best.meters === 0 ? 'listed at the same spot' : `${length(best.meters)} apart`;
  return {
    inside: best.inside,
    text: `Try a new link ${names[best.inside]} ↔ ${names[best.outside]} (${gap})`,
  };
}
