import type { Context } from '../../context.js';
import type { KnownNode } from '../../site/roster.js';
import { layoutOf, sharedSlotsOf } from '../slotframe.js';

/** About twice what a request to one node was measured to take. Few nodes hardly contend. */
const UNPLANNED_SLOTS = { least: 20, most: 60 };
const PLANNED_SHARED_SLOTS = { perNode: 12, perRound: 48 };
/** Reports have stopped coming when none has ended for a round of the mesh and this many slots. */
const LULL_SLOTS = 1000;

/** The slots in which a request gets to every meshed node and back; 0 without any. */
export function meshRoundSlots({ roster, store }: Context): number {
  const count = roster.online().filter(({ meshed }) => meshed).length;
  const unplanned = count * Math.min(UNPLANNED_SLOTS.most, UNPLANNED_SLOTS.least + count);
  if (count === 0 || !store.plans.active) return unplanned;
  const layout = layoutOf(store.plans.active);
  const sharedSlots = PLANNED_SHARED_SLOTS.perRound + count * PLANNED_SHARED_SLOTS.perNode;
  return layout.periodSlots * Math.ceil(sharedSlots / sharedSlotsOf(layout));
}

interface Reports {
  readonly endSlot: number;
  /** The nodes that have yet to report. */
  readonly owed: () => number;
  readonly askAgain: () => Promise<void>;
}

/** Reports through a mesh take as long as they take, so they are awaited in slots, while they keep coming. */
export async function awaitMeshReports(
  context: Context,
  sink: KnownNode,
  reports: Reports,
): Promise<void> {
  const { changes, requests, settings } = context;
  const lullSlots = LULL_SLOTS + meshRoundSlots(context);
  function untilLull(): Promise<boolean> {
    let [owed, sinceSlot] = [Infinity, 0];
    return changes.until(() => {
      if (reports.owed() < owed)
        [owed, sinceSlot] = [reports.owed(), Math.max(reports.endSlot, context.reports.slot)];
      return owed === 0 || context.reports.slot > sinceSlot + lullSlots;
    });
  }
  // Without readings, only the sink's receipts tell how far the slots have run.
  const clock = setInterval(() => void requests.ask(sink, { kind: 'ping' }), settings.patienceMs);
  try {
    await untilLull();
    await reports.askAgain();
    await untilLull();
  } finally {
    clearInterval(clock);
  }
}
