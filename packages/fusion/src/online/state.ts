import { InputError, requireNumber, type NumberRange } from '@motewise/core';
import type { FusionOptions } from './settings.js';

/** All that an `OnlineFusion` knows, as plain JSON. Store it whole; only the first three fields are for reading. */
export interface FusionState {
  readonly formatVersion: 1;
  readonly sensors: readonly string[];
  readonly options: FusionOptions;
  readonly rounds: number;
  readonly learnedRounds: number;
  readonly learnedLate: boolean;
  readonly previous: number | null;
  readonly regrets: readonly number[];
  readonly gap: number;
  readonly charges: readonly number[];
  readonly counts: readonly number[];
  readonly spread: number;
  readonly pending: readonly (readonly [round: number, readings: readonly (number | null)[]])[];
}

/** Checks all but the sensors, the options and the lists of numbers, which their users check. */
export function requireState(saved: unknown): FusionState {
  const place = { item: 'fusion state' };
  if (typeof saved !== 'object' || saved === null || !('formatVersion' in saved)) {
    throw new InputError('must be an object with a formatVersion', place);
  }
  if (requireNumber(saved.formatVersion, 'fusion state: formatVersion') !== 1) {
    throw new InputError(
      `has format version ${Number(saved.formatVersion)}; this Motewise reads version 1`,
      place,
    );
  }
  const state = saved as FusionState;
  if (typeof state.options !== 'object' || state.options === null)
    throw new InputError('has no options', place);
  for (const field of ['rounds', 'learnedRounds', 'gap', 'spread'] as const) {
    requireNumber(state[field], `fusion state: ${field}`, {
      min: 0,
      integer: /rounds/i.test(field),
    });
  }
  if (state.previous !== null) requireNumber(state.previous, 'fusion state: previous');
  if (!Array.isArray(state.pending) || !state.pending.every(Array.isArray)) {
    throw new InputError('must list the pending rounds', place);
  }
  return state;
}

export function restoreNumbers(
  target: Float64Array,
  saved: unknown,
  field: string,
  range?: NumberRange,
): void {
  const item = `fusion state: ${field}`;
  if (!Array.isArray(saved) || saved.length !== target.length) {
    throw new InputError(`must be a list of ${target.length} numbers`, { item });
  }
  for (let at = 0; at < target.length; at++) target[at] = requireNumber(saved[at], item, range);
}
