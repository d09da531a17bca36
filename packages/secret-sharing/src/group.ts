import { InputError, requireNumber } from '@motewise/core';
import type { Field } from './field.js';

const MAX_MEMBERS = 1000;

export interface Group {
  /** Distinct numbers, from 1 to below the prime. */
  readonly members: readonly number[];
  /** This many members together learn nothing. One more can reveal a secret. */
  readonly threshold: number;
}

export function numbered(members: number | readonly number[]): readonly number[] {
  if (typeof members !== 'number') return members;
  return Array.from(
    { length: requireNumber(members, 'members', { integer: true, min: 0, max: MAX_MEMBERS }) },
    (_, at) => at + 1,
  );
}

export function requireMembers(field: Field, members: readonly number[]): void {
  requireNumber(members.length, 'the number of members', { max: MAX_MEMBERS });
  const max = Math.min(Number(field.prime - 1n), Number.MAX_SAFE_INTEGER);
  for (const [at, member] of members.entries()) {
    requireNumber(member, 'a member', { integer: true, min: 1, max });
    if (members.indexOf(member) < at)
      throw new InputError('is listed twice', { item: `member ${member}` });
  }
}

/** A product has twice the threshold's degree, so multiplying takes more members. */
export function requireGroup(
  field: Field,
  { members, threshold }: Group,
  multiplies = false,
): void {
  requireMembers(field, members);
  const needed =
    (multiplies ? 2 : 1) * requireNumber(threshold, 'threshold', { integer: true, min: 0 }) + 1;
  if (members.length >= needed) return;
  const purpose = multiplies ? 'multiplying at' : 'keeping';
  throw new InputError(
    `too few: ${purpose} a threshold of ${threshold} takes ${needed}; found ${members.length}`,
    { item: 'members' },
  );
}
