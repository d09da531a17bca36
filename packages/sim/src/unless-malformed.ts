import { InputError } from '@motewise/core';

/** What `read` returns, or undefined if it refuses its input. */
export function unlessMalformed<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
