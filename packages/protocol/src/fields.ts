import { z } from 'zod';

export const uint32 = z.int().min(0).max(0xffff_ffff);
export const positive32 = uint32.min(1);

export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be bytes');
export const quantity = z.int().min(1).max(16_383);
export const decibels = z.int().min(-128).max(127);

/** IEEE 802.15.4 counts slots in five bytes, which a JavaScript number holds exactly. */
export const slotNumber = z
  .int()
  .min(0)
  .max(2 ** 40 - 1);

/** The longest frame: nearly two days at 10 ms a slot. */
export const MAX_PERIOD_SLOTS = 2 ** 24;
