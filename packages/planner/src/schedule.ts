import { CHANNEL_COUNT } from '@motewise/radio';
import { PacketFlow } from './packet-flow.js';
import type { RoutingTree } from './routing-tree.js';
import { QUIET_OFFSETS, SlotAir } from './slot-air.js';

/** Cells in slot order. Each goes from its sender to that node's parent. */
export interface Schedule {
  readonly frameSlots: number;
  readonly slot: Int32Array;
  readonly channelOffset: Uint8Array;
  readonly sender: Int32Array;
}

/** A relay that holds this many packets takes no more until it must, which keeps queues short. */
const QUEUE_TARGET = 4;

/** Odd, so that a link's cells visit all 16 channels; large, so that a retry lands far away. */
export const CHANNEL_STRIDE = 7;

/**
 * Fills the frame slot by slot, from the sink outward. A free node receives from the child that is
 * ready and has the most left to do. One with as many cells left as slots receives in any case, so
 * the cells fit whenever the frame is as long as the largest load, unless interference leaves no
 * offset: then the result is undefined. Routes wait for retries up to `waitShare` of the frame.
 */
export function buildSchedule(
  tree: RoutingTree,
  frameSlots: number,
  waitShare: number,
): Schedule | undefined {
  const { index, sink, limits } = tree.uplinks;
  const total = tree.totalCells();
  const schedule = {
    frameSlots,
    slot: new Int32Array(total),
    channelOffset: new Uint8Array(total),
    sender: new Int32Array(total),
  };
  const air = new SlotAir(index);
  const flow = new PacketFlow(tree, waitShare * frameSlots);
  const left = tree.load.slice();
  const waiting = tree.children();
  // Cells that can wait do so, rather than share an offset in a frame that has room to spare.
  const crowd = Math.max(QUIET_OFFSETS, (2 * total) / frameSlots);
  let receivers = tree.topDown();
  let size = 0;

  function nextChild(node: number, urgent: boolean): number {
    let best = -1;
    let bestRank = urgent ? 0 : frameSlots;
    for (const child of waiting[node]) {
      const rank = left[child] + (flow.isReady(child) ? frameSlots : 0);
      if (rank > bestRank) [best, bestRank] = [child, rank];
    }
    return best;
  }

  function addCell(child: number, slot: number): void {
    const node = tree.parent[child];
    // The channel is slot plus offset: turning it lets retries differ even if the frame's length is even.
    const channel = child + flow.placed[child] * CHANNEL_STRIDE;
    const offset = air.place(tree.uplink[child], (channel - slot) & (CHANNEL_COUNT - 1));
    if (offset < 0) return;
    schedule.slot[size] = slot;
    schedule.channelOffset[size] = offset;
    schedule.sender[size++] = child;
    left[node]--;
    left[child]--;
    flow.send(child);
    if (flow.placed[child] === tree.cells[child])
      waiting[node].splice(waiting[node].indexOf(child), 1);
  }

  for (let slot = 0; slot < frameSlots && size < total; slot++) {
    if (slot % 64 === 0) receivers = receivers.filter((node) => waiting[node].length > 0);
    air.clear();
    for (const node of receivers) {
      if (left[node] > frameSlots - slot) return undefined;
      const urgent = left[node] === frameSlots - slot;
      const target = Math.min(QUEUE_TARGET, limits.queue[node] / 2);
      const full = node !== sink && flow.queued(node) >= target && flow.isReady(node);
      if (air.isBusy(node) || (!urgent && (full || air.links.length >= crowd))) continue;
      const child = nextChild(node, urgent);
      if (child >= 0) addCell(child, slot);
    }
  }
  return size === total ? schedule : undefined;
}
