import type { PlanRecord } from '../../store/plan-record.js';

/** In frames. Each further setback in a row doubles its wait, and each further departure makes it four times as long. */
const SETBACK_FRAMES = 256;
const REJOIN_FRAMES = 256;
const MOST_FRAMES = 65_536;
/** A departure is forgiven after this long. */
const MEMORY_FRAMES = 4 * MOST_FRAMES;

/** The plans that failed since the last one that took effect and stayed, newest first. */
export function setbacksIn(history: readonly PlanRecord[]): PlanRecord[] {
  const stayed = history.findIndex(
    ({ state, notes }) =>
      (state === 'active' || state === 'superseded') &&
      notes.kind !== 'rollback' &&
      notes.verdict !== 'worse',
  );
  return history
    .slice(0, stayed < 0 ? undefined : stayed)
    .filter(({ notes }) => notes.verdict === 'worse' || notes.verdict === 'unconfirmed');
}

/** The first slot for another try after `setbacks`. One unconfirmed plan means no wait: the next leaves the cause out. */
export function retrySlot(setbacks: readonly PlanRecord[], periodSlots: number): number {
  const isFirstUnconfirmed = setbacks.length === 1 && setbacks[0].notes.verdict === 'unconfirmed';
  return isFirstUnconfirmed ? 0 : pardonSlot(setbacks, periodSlots);
}

/** Until then, a node that did not confirm one of `setbacks` is not taken into a plan. */
export function pardonSlot(setbacks: readonly PlanRecord[], periodSlots: number): number {
  if (setbacks.length === 0) return 0;
  const frames = Math.min(MOST_FRAMES, SETBACK_FRAMES * 2 ** (setbacks.length - 1));
  return (setbacks[0].notes.verdictSlot ?? 0) + frames * periodSlots;
}

/** By id, the slot until which a node that has dropped out more than once is left to the shared slots. */
export function rejoinSlots(
  history: readonly PlanRecord[],
  slot: number,
  periodSlots: number,
): Map<string, number> {
  const departures = new Map<string, number[]>();
  for (const { state, startSlot, notes } of history) {
    if (startSlot === null || state === 'abandoned' || startSlot > slot) continue;
    if (slot - startSlot > MEMORY_FRAMES * periodSlots) break;
    for (const id of notes.dropped ?? [])
      departures.set(id, [...(departures.get(id) ?? []), startSlot]);
  }
  const slots = new Map<string, number>();
  for (const [id, [last, ...earlier]] of departures) {
    const frames = Math.min(MOST_FRAMES, REJOIN_FRAMES * 4 ** (earlier.length - 1));
    if (earlier.length > 0) slots.set(id, last + frames * periodSlots);
  }
  return slots;
}
