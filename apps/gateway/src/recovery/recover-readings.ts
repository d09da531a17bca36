// On a sleeping site, asks each node again for the readings that a relay took and that never came.
import type { Logger } from 'pino';
import type { Requests } from '../mqtt/requests.js';
import type { Changes } from '../runtime/changes.js';
import type { NodeReports } from '../site/node-reports.js';
import { isOnline, type Roster } from '../site/roster.js';
import type { RecordEvent } from '../store/event-table.js';
import { selectReadings } from '../store/reading-table.js';
import type { Store } from '../store/store.js';
import { Gaps } from './gaps.js';

const BATCH_READINGS = 2000;
/** A gateway that starts looks this far back, for each node. */
const LOOK_BACK_READINGS = 16;
/** A reading may only have been overtaken, so it is given a period to come, within these limits. */
const WAIT_SLOTS = { least: 6000, most: 60_000 };
/** A sleeping mesh carries few requests a minute. More would hold up an operator's, and be out of date when sent. */
const MAX_ASKED = 2;
const LOOK_MS = 50;
const RETRY_MS = 5000;

export interface RecoveryParts {
  readonly store: Pick<Store, 'counters' | 'database' | 'plans'>;
  readonly roster: Pick<Roster, 'byAddress' | 'idOf' | 'online' | 'onlineSinks' | 'size'>;
  readonly reports: Pick<NodeReports, 'slot'>;
  readonly requests: Pick<Requests, 'ask' | 'isWaitingFor'>;
  readonly changes: Changes;
  readonly record: RecordEvent;
  readonly log: Logger;
}

function askForMissing(
  { roster, reports: { slot }, requests, store }: RecoveryParts,
  gaps: Gaps,
  asked: Set<number>,
): void {
  // A node's own count shows a gap at the end too.
  for (const { address, boot, status } of roster.online())
    if (status?.taken !== undefined) gaps.noteTaken(address, boot, status.taken, slot);
  // During a repair the way is blocked, and the air is needed for that.
  if (store.plans.pending && store.plans.pending.state !== 'proposed') return;
  for (const address of gaps.open) {
    if (asked.size >= MAX_ASKED) return;
    const node = roster.byAddress(address);
    if (!node || !isOnline(node) || node.capacity.kept === undefined || requests.isWaitingFor(node))
      continue;
    const waitSlots = Math.min(
      WAIT_SLOTS.most,
      Math.max(WAIT_SLOTS.least, node.status?.readingSlots ?? 0),
    );
    const gap = gaps.takeDue(address, slot, waitSlots);
    if (!gap) continue;
    const { boot, first, end } = gap;
    asked.add(address);
    void requests
      .ask(node, { kind: 'resend', boot, firstSequence: first, count: end - first })
      .then(() => asked.delete(address));
  }
}

/** Follows the store, which also has what other gateways took in, for as long as the site sleeps. */
async function followStore(parts: RecoveryParts, sleeps: () => boolean): Promise<void> {
  const { store, roster, reports, requests, changes, record } = parts;
  let after = Math.max(0, store.counters.lastId - LOOK_BACK_READINGS * roster.size);
  const gaps = new Gaps(after === 0, (origin, count) => {
    const message = `${count} of its readings did not arrive, and cannot be sent again`;
    record({ kind: 'readings.lost', node: roster.idOf(origin), message });
  });
  const asked = new Set<number>();
  for (let lastSlot = -1; sleeps();) {
    const through = store.counters.lastId;
    const readings =
      after < through
        ? await selectReadings(store.database, { after, through, limit: BATCH_READINGS })
        : [];
    for (const reading of readings)
      if (reading.boot === roster.byAddress(reading.origin)?.boot)
        gaps.noteStored(reading, reports.slot);
    after = readings[BATCH_READINGS - 1]?.id ?? through;
    if (after < through) continue;
    askForMissing(parts, gaps, asked);
    // Without readings, only the sink's receipts tell how far the slots have run.
    const [sink] = roster.onlineSinks();
    const isWaiting = [...gaps.open].some(
      (address) => roster.byAddress(address)?.connection !== undefined,
    );
    if (isWaiting && reports.slot === lastSlot && sink && !requests.isWaitingFor(sink))
      void requests.ask(sink, { kind: 'ping' });
    lastSlot = reports.slot;
    await changes.pause(LOOK_MS);
  }
}

/** Ends by rejecting, when `changes` closes. */
export async function recoverReadings(parts: RecoveryParts): Promise<never> {
  const { store, changes, log } = parts;
  const sleeps = (): boolean => store.plans.active?.plan.formatVersion === 2;
  for (;;) {
    await changes.until(sleeps);
    await followStore(parts, sleeps).catch(async (error: Error) => {
      if (!changes.closed) log.error({ cause: error.message }, 'cannot look for missing readings');
      await changes.pause(RETRY_MS);
    });
  }
}
