import { z } from 'zod';
import { MAX_PERIOD_SLOTS, positive32, slotNumber, uint32 } from './fields.js';

/** Beacons and contention use this channel offset, which the planner fills last. */
export const COMMON_OFFSET = 15;

const OFFSETS = 16;

/** The default hopping sequence of IEEE 802.15.4 TSCH. */
const HOPPING = [16, 17, 23, 18, 26, 15, 25, 22, 19, 11, 12, 13, 24, 14, 20, 21];

/** The channel, from 11 to 26, that an offset is on in a slot. */
export function hoppedChannel(slot: number, channelOffset: number): number {
  return HOPPING[(slot + channelOffset) % OFFSETS];
}

/** Three bytes on the air, so that the fullest beacon fits its frame. */
const version = positive32.lt(2 ** 21);

export const timetableSchema = z
  .object({
    version,
    startSlot: slotNumber,
    periodSlots: positive32.max(MAX_PERIOD_SLOTS),
    cellSlots: uint32,
    beaconSlots: positive32,
    amends: version.optional(),
    sleeps: z.boolean().optional(),
  })
  .refine(
    ({ periodSlots, cellSlots, beaconSlots }) => cellSlots + beaconSlots <= periodSlots,
    'cell and beacon slots exceed the period',
  );

/** The slotframe that governs the air, as beacons announce it. */
export type Timetable = z.infer<typeof timetableSchema>;

/** A cell as a configuration holds it. */
export function packCell(slot: number, channelOffset: number): number {
  return slot * OFFSETS + channelOffset;
}

export function unpackCell(cell: number): { slot: number; channelOffset: number } {
  return { slot: Math.floor(cell / OFFSETS), channelOffset: cell % OFFSETS };
}
