import { setTimeout as delay } from 'node:timers/promises';

const LOOK_MS = 4;

export type Condition<Value> = () => Value | Promise<Value>;
export type Truthy<Value> = Exclude<Value, false | 0 | '' | null | undefined>;

/** Resolves with the condition's first truthy value, or throws what `timedOut` makes. */
export async function waitFor<Value>(
  condition: Condition<Value>,
  timeoutMs: number,
  timedOut: () => Error,
): Promise<Truthy<Value>> {
  const deadlineMs = performance.now() + timeoutMs;
  for (;;) {
    const value = await condition();
    if (value) return value as Truthy<Value>;
    if (performance.now() > deadlineMs) throw timedOut();
    await delay(LOOK_MS);
  }
}
