import { z } from 'zod';
import { MAX_PERIOD_SLOTS, uint32 } from './fields.js';
import { packCell, unpackCell } from './timetable.js';

const TRACKS = 65_536;
const WORDS_PER_BUNDLE = 3;

export const track = uint32.lt(TRACKS);

/** Cells in a row that recur together. A node listens in those of track 0, and sends in the others. */
export interface Bundle {
  readonly slot: number;
  readonly channelOffset: number;
  readonly count: number;
  readonly periodSlots: number;
  readonly track: number;
}

/** As a `Sleep` holds them. */
export function packBundles(bundles: readonly Bundle[]): number[] {
  return bundles.flatMap((bundle) => [
    packCell(bundle.slot, bundle.channelOffset),
    bundle.periodSlots,
    bundle.count * TRACKS + bundle.track,
  ]);
}

export function unpackBundles(words: readonly number[]): Bundle[] {
  return Array.from({ length: words.length / WORDS_PER_BUNDLE }, (_, at) => {
    const [cell, periodSlots, rest] = words.slice(
      WORDS_PER_BUNDLE * at,
      WORDS_PER_BUNDLE * (at + 1),
    );
    return {
      ...unpackCell(cell),
      count: Math.floor(rest / TRACKS),
      periodSlots,
      track: rest % TRACKS,
    };
  });
}

function areBundles(words: readonly number[]): boolean {
  return (
    words.length % WORDS_PER_BUNDLE === 0 &&
    unpackBundles(words).every(
      ({ slot, count, periodSlots }) => count > 0 && slot + count <= periodSlots,
    )
  );
}

export const sleepSchema = z.object({
  periodSlots: uint32.max(MAX_PERIOD_SLOTS),
  sampleSlot: uint32,
  track,
  parentSlot: uint32,
  hasChildren: z.boolean(),
  endDevice: z.boolean(),
  bundles: z.array(uint32).refine(areBundles, 'must be bundles of cells, each within its period'),
});

/** A node's part of a sleeping plan. */
export type Sleep = z.infer<typeof sleepSchema>;
