import type { StoredLink } from '../../store/link-table.js';
import type { BasisLink } from '../../store/plan-record.js';

/** Standard errors allowed for. A link is worse than its estimate about one time in 40. */
const CONFIDENCE_Z = 2;

/**
 * The estimate that a link needs both ways to carry data. It is well under the 0.5 that makes
 * neighbors, because a true neighbor's estimate falls below that.
 */
export const USABLE_PDR = 0.25;

/** One end of Wilson's interval for a ratio, `z` standard errors above it; below it for a negative `z`. */
export function wilsonBound(successes: number, tries: number, z: number): number {
  const spread = z * Math.sqrt((successes * (tries - successes)) / tries + z ** 2 / 4);
  return Math.min(1, Math.max(0, (successes + z ** 2 / 2 + spread) / (tries + z ** 2)));
}

/**
 * The lower end of Wilson's interval for the delivery ratio. A planner picks the links that look
 * best, which favors the lucky samples, so planning on `received / sent` gives too few retries.
 */
export function cautiousPdr({ sent, received }: Pick<StoredLink, 'sent' | 'received'>): number {
  return wilsonBound(received, sent, -CONFIDENCE_Z);
}

/** A link keeps the estimate that it was planned with until it is surely below that, or this far above. */
const NOTABLE_GAIN = 0.2;
const NOTABLE_DB = 3;

/** Today's estimate of a link, unless it differs from `planned` by no more than noise. */
export function steadyEstimate(
  link: StoredLink,
  planned?: BasisLink,
): [pdr: number, rssiDbm: number | null] {
  const [pdr, { rssiDbm }] = [cautiousPdr(link), link];
  if (!planned) return [pdr, rssiDbm];
  const [, , plannedPdr, plannedDbm] = planned;
  const holds =
    plannedPdr <= wilsonBound(link.received, link.sent, CONFIDENCE_Z) &&
    pdr <= plannedPdr + NOTABLE_GAIN;
  const isAsStrong = Math.abs((rssiDbm ?? NaN) - (plannedDbm ?? NaN)) <= NOTABLE_DB;
  return [holds ? plannedPdr : pdr, isAsStrong ? plannedDbm : rssiDbm];
}
