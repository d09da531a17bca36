import { setTimeout as delay } from 'node:timers/promises';

const LOOK_MS = 4;
export const SLOT_MS = 10;

export type Condition<Value> = () => Value | Promise<Value>;
export type Truthy<Value> = Exclude<Value, false | 0 | '' | null | undefined>;

/**
 * Resolves with the condition's first truthy value, or with nothing. With a clock, the wait lasts until both
 * the rig's time and the wall's have passed, so the slots that it runs do not depend on the machine's speed.
 */
export async function waitInSlots<Value>(
  condition: Condition<Value>,
  timeoutMs: number,
  clock?: { runSlot(): Promise<unknown> },
): Promise<Truthy<Value> | undefined> {
  const deadlineMs = performance.now() + timeoutMs;
  for (let slotsLeft = timeoutMs / SLOT_MS; ; slotsLeft--) {
    const value = await condition();
    if (value) return value as Truthy<Value>;
    if (clock && slotsLeft > 0) await clock.runSlot();
    else if (performance.now() > deadlineMs) return undefined;
    else await delay(LOOK_MS);
  }
}

/** Resolves with the condition's first truthy value, or throws what `timedOut` makes. */
export async function waitFor<Value>(
  condition: Condition<Value>,
  timeoutMs: number,
  timedOut: () => Error,
  clock?: { runSlot(): Promise<unknown> },
): Promise<Truthy<Value>> {
  const value = await waitInSlots(condition, timeoutMs, clock);
  if (value === undefined) throw timedOut();
  return value;
}
