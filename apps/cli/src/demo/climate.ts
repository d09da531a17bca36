/** Four minutes at 10 ms, so that a visitor soon sees a curve. */
const CYCLE_SLOTS = 24_000;
const COLD_ROOM_C = 4;
const FAULT_C = 2.5;

/** A node's temperature. The nodes of `group` share a cold room, and the last of them reads too high. */
export function temperatureAt(id: string, slot: number, group: readonly string[]): number {
  const spot = [...id].reduce((sum, character) => sum + character.charCodeAt(0), 0) % 20;
  const usual = group.includes(id) ? COLD_ROOM_C : 18 + spot / 5;
  const swing = Math.sin((2 * Math.PI * slot) / CYCLE_SLOTS);
  const ripple = 0.06 * Math.sin(slot * (spot + 1));
  const fault = id === group.at(-1) ? FAULT_C : 0;
  return Math.round((usual + swing + ripple + fault) * 100) / 100;
}
