import { randomInt } from 'node:crypto';
import { REFUSALS } from '@motewise/protocol';
import type { Context } from '../../context.js';
import { isOnline, type KnownNode } from '../../site/roster.js';
import { roundUpToOdd } from '../slotframe.js';
import { awaitMeshReports, meshRoundSlots } from './mesh-survey.js';
import type { Request } from '../../mqtt/requests.js';
import { readSinkClock } from '../sink-clock.js';

/** After this many, the survey stands even if a node dropped out of it. */
const MAX_ATTEMPTS = 3;

/** The manager then measures the links again, once no node moves, and makes a new plan. */
export function requestSurvey({ store, counts, changes }: Context): void {
  store.facts.set('surveyed', 0);
  counts.upheavals++;
  changes.notify();
}

/**
 * Has the online nodes measure their links, each beaconing in a slot of its own, and waits for their
 * reports. `onStart` gets the slot in which it will end, once the nodes have confirmed it.
 */
export async function surveyLinks(
  context: Context,
  sink: KnownNode,
  onStart: (endSlot: number) => void,
): Promise<void> {
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    const isWhole = await attemptSurvey(context, sink, { attempt, onStart });
    if (isWhole) return;
    context.log.warn({ attempt }, 'a node dropped out of the survey');
  }
}

async function attemptSurvey(
  context: Context,
  sink: KnownNode,
  { attempt, onStart }: { attempt: number; onStart: (endSlot: number) => void },
): Promise<boolean> {
  const { roster, requests, changes, store, settings } = context;
  const mayRestart = attempt < MAX_ATTEMPTS;
  const id = randomInt(1, 2 ** 32);
  const slot = await readSinkClock(context, sink);
  const nodes = roster.online();
  const startSlot = slot + (settings.leadSlots + meshRoundSlots(context)) * attempt ** 2;
  const boots = nodes.map(({ boot }) => boot);
  const rounds = settings.surveyRounds;
  const roundSlots = roundUpToOdd(nodes.length);
  const request = (position: number): Request => ({
    kind: 'survey',
    id,
    startSlot,
    rounds,
    roundSlots,
    position,
  });
  store.links.clear();

  const receipts = await Promise.all(
    nodes.map((node, position) => requests.ask(node, request(position))),
  );
  if (mayRestart && receipts.some((receipt) => receipt?.refusal === REFUSALS.tooLate)) return false;
  const endSlot = startSlot + rounds * roundSlots;
  onStart(endSlot);

  const tookPart = nodes.filter((_, position) => receipts[position]?.refusal === REFUSALS.none);
  const hasReported = (node: KnownNode): boolean => node.finishedSurvey === id;
  const hasRestarted = (): boolean => nodes.some((node, position) => node.boot !== boots[position]);
  const isOver = (): boolean => tookPart.every(hasReported) || (mayRestart && hasRestarted());
  // A node that has finished answers a repeat of the request with its report.
  const askAgain = async (): Promise<void> => {
    const silent = tookPart.filter((node) => !hasReported(node) && isOnline(node));
    if (!isOver())
      await Promise.all(silent.map((node) => requests.ask(node, request(nodes.indexOf(node)))));
  };
  if (tookPart.some(({ meshed }) => meshed)) {
    const owed = (): number =>
      isOver() ? 0 : tookPart.filter((node) => !hasReported(node)).length;
    await awaitMeshReports(context, sink, { endSlot, owed, askAgain });
    return !hasRestarted();
  }
  let hasEnded = false;
  while (!isOver() && !hasEnded) {
    hasEnded = tookPart.some(hasReported) || tookPart.length === 0;
    const deadlineMs = performance.now() + settings.patienceMs;
    await changes.until(() => isOver() || performance.now() > deadlineMs);
    await askAgain();
  }
  return !hasRestarted();
}
