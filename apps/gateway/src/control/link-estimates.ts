import type { Link, Network } from '@motewise/radio';
import type { KnownNode } from '../roster.js';
import type { StoredLink } from '../store/link-table.js';

/** Standard errors allowed for. A link is worse than its estimate about one time in 40. */
const CONFIDENCE_Z = 2;

/**
 * The estimate that a link needs both ways to carry data. It is well under the 0.5 that makes
 * neighbors, because a true neighbor's estimate falls below that.
 */
export const USABLE_PDR = 0.25;

/**
 * The lower end of Wilson's interval for the delivery ratio. A planner picks the links that look
 * best, which favors the lucky samples, so planning on `received / sent` gives too few retries.
 */
export function cautiousPdr({ sent, received }: Pick<StoredLink, 'sent' | 'received'>): number {
  const zSquared = CONFIDENCE_Z ** 2;
  const spread = CONFIDENCE_Z * Math.sqrt((received * (sent - received)) / sent + zSquared / 4);
  return Math.max(0, (received + zSquared / 2 - spread) / (sent + zSquared));
}

export function isUsable(link: StoredLink | undefined): boolean {
  return link !== undefined && cautiousPdr(link) >= USABLE_PDR;
}

/** The network of `nodes` as far as their reports show it. */
export function estimateNetwork(
  nodes: readonly KnownNode[],
  reported: readonly StoredLink[],
): Network {
  const ids = new Map(nodes.map(({ address, id }) => [address, id]));
  const links = reported.flatMap((link): Link[] => {
    const [from, to] = [ids.get(link.sender), ids.get(link.receiver)];
    if (from === undefined || to === undefined || link.received === 0) return [];
    return [{ from, to, pdr: cautiousPdr(link), rssiDbm: link.rssiDbm ?? undefined }];
  });
  return { nodes: nodes.map(({ id }) => ({ id })), links };
}
