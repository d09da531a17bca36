import { CHANNEL_COUNT } from '@motewise/radio';
import type { RoutingTree } from '../routing-tree.js';
import { CHANNEL_STRIDE, type Schedule } from '../schedule.js';
import { SlotAir } from '../slot-air.js';
import type { CellGrid, GridCell } from './cell-grid.js';

/**
 * Gives a channel offset to each cell that lacks one. Returns the schedule, or the cells that find
 * no room on the air. `powerDbm` weakens each signal, but not what it does to others.
 */
export function chooseOffsets(
  { cells, frameSlots }: CellGrid,
  tree: RoutingTree,
  powerDbm: Float64Array,
): Schedule | GridCell[] {
  const air = new SlotAir(tree.uplinks.index, powerDbm);
  const slots = Array.from({ length: frameSlots }, (): GridCell[] => []);
  for (const cell of cells) slots[cell.slot].push(cell);
  const placed = new Int32Array(tree.parent.length);
  const jammed: GridCell[] = [];
  for (const inSlot of slots) {
    air.clear();
    for (const cell of inSlot) {
      if (cell.channelOffset === undefined) continue;
      if (!air.keep(tree.uplink[cell.sender], cell.channelOffset)) jammed.push(cell);
    }
    for (const cell of inSlot) {
      const { sender, slot } = cell;
      const channel = sender + placed[sender]++ * CHANNEL_STRIDE;
      cell.channelOffset ??= air.place(tree.uplink[sender], (channel - slot) & (CHANNEL_COUNT - 1));
      if (cell.channelOffset < 0) jammed.push(cell);
    }
  }
  if (jammed.length > 0) return jammed;
  const ordered = slots.flat();
  return {
    frameSlots,
    slot: Int32Array.from(ordered, ({ slot }) => slot),
    channelOffset: Uint8Array.from(ordered, ({ channelOffset = 0 }) => channelOffset),
    sender: Int32Array.from(ordered, ({ sender }) => sender),
  };
}
