// The ways in which a step waits: for answers, for the sink's clock, and after a failure.
import { quote } from '@motewise/core';
import { isOnline, type KnownNode } from '../site/roster.js';
import { Diagnosis, type Evidence } from './diagnosis/diagnosis.js';
import type { Effect } from './events.js';
import type { Seen } from './site-view.js';
import type { Inquiry, Outcome, Progress } from './state.js';

/** How often it looks whether the nodes that it waits for have died. */
const CHECK_MS = 50;
/** A sink that has connected anew greets for its meshed nodes within this time. */
const REGREET_MS = 1000;

export const isAnswered = ({ nodes, answers }: Inquiry): boolean => answers.size === nodes.length;

export function atRest({ plans }: Seen<'plans'>, problem?: string): Progress {
  return { phase: plans.active ? 'running' : 'waiting', problem };
}

/** Shows the problem, and tries again later from what the store says. */
export function pauseOn(
  site: Seen<'plans' | 'settings' | 'nowMs'>,
  problem: string,
  effects: readonly Effect[] = [],
): Outcome {
  return {
    step: { kind: 'pause', untilMs: site.nowMs + site.settings.patienceMs },
    progress: atRest(site, problem),
    effects: [...effects, { kind: 'log', level: 'error', message: problem }],
  };
}

/**
 * Goes on with the sink's slot number (its ASN), once it has answered a ping. The gateway keeps no
 * clock of slots, so it works in virtual time too.
 */
export function withSinkSlot(
  site: Seen<'plans' | 'settings' | 'nowMs'>,
  inquiry: Inquiry,
  goOn: (slot: number) => Outcome,
): Outcome {
  if (!isAnswered(inquiry)) return {};
  const [sink] = inquiry.nodes;
  const receipt = inquiry.answers.get(sink);
  return receipt
    ? goOn(receipt.status.slot)
    : pauseOn(site, `the sink ${quote(sink.id)} does not answer`);
}

/**
 * Goes on once each node has answered or been found dead. With `needsAll`, the first that is found
 * dead ends the wait.
 */
export function withAnswers(
  site: Evidence & Seen<'plans'>,
  inquiry: Inquiry,
  needsAll: boolean,
  goOn: (dead: readonly KnownNode[]) => Outcome,
): Outcome {
  const { plans, nowMs } = site;
  if (isAnswered(inquiry)) return goOn([]);
  if (!plans.active || nowMs < inquiry.nextCheckMs) return {};
  const diagnosis = new Diagnosis(site, plans.active);
  // A sink says goodbye for a meshed node only after trying it for long.
  const isGivenUp = (node: KnownNode): boolean =>
    !!node.meshed && !isOnline(node) && nowMs - node.offlineSinceMs >= REGREET_MS;
  const awaited = inquiry.nodes.filter((node) => !inquiry.answers.has(node));
  const dead = awaited.filter((node) => !node.sink && (isGivenUp(node) || diagnosis.isDead(node)));
  if (dead.length >= (needsAll ? 1 : awaited.length)) return goOn(dead);
  return { inquiry: { ...inquiry, nextCheckMs: nowMs + CHECK_MS } };
}
