import { canSleep, type KnownNode } from '../../site/roster.js';
import type { Seen } from '../site-view.js';
import { roundUpToOdd } from '../slotframe.js';

/** With twice as many slots as senders in range, three beacons in five have a slot to themselves. */
const SLOTS_PER_SENDER = 2;
const LEAST_SPREAD_SLOTS = 33;
/** For a node that has told of no neighbor yet, as a wired one that has just started. Few sites are denser. */
const UNKNOWN_SENDERS = 256;
/** Nodes on batteries listen through all of a survey. It gets about this many slots, and at least these rounds. */
const ON_BATTERIES = { slots: 20_000, leastRounds: 96 };

export interface SurveyShape {
  readonly rounds: number;
  readonly roundSlots: number;
  /** Nodes draw their slots, and do not count the rounds in which two in range drew the same. */
  readonly spread?: true;
}

/**
 * Each node gets a slot of its own in each round. On a site that is to sleep, nodes far apart share
 * slots instead if that is quicker, so that the survey grows with the site's density and not its size.
 */
export function surveyShape(
  { settings, demands, links }: Seen<'settings' | 'demands' | 'links'>,
  nodes: readonly KnownNode[],
): SurveyShape {
  const ownSlots = roundUpToOdd(nodes.length);
  if (demands.site.periodMs === undefined)
    return { rounds: settings.surveyRounds, roundSlots: ownSlots };
  const heard = nodes.map(({ status, address }) =>
    Math.max(status?.neighbors ?? 0, links.heardBy(address).length),
  );
  const densest = nodes.reduce(
    (most, { sink }, at) => Math.max(most, heard[at] || (sink ? 0 : UNKNOWN_SENDERS)),
    0,
  );
  const sharedSlots = Math.max(LEAST_SPREAD_SLOTS, roundUpToOdd(SLOTS_PER_SENDER * densest));
  // A node whose table is full does not know all the senders that it must allow for.
  const canSpread = nodes.every(
    (node, at) => canSleep(node) && heard[at] < node.capacity.neighbors,
  );
  // Only the beacons that are alone count, so a spread round must be well under the other to be worth it.
  const spread = canSpread && 1.5 * sharedSlots < ownSlots ? true : undefined;
  const roundSlots = spread ? sharedSlots : ownSlots;
  const affordable = Math.max(
    ON_BATTERIES.leastRounds,
    Math.floor(ON_BATTERIES.slots / roundSlots),
  );
  return { rounds: Math.min(settings.surveyRounds, affordable), roundSlots, spread };
}
