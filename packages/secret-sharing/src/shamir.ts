import { InputError } from '@motewise/core';
import { Field, type FieldOptions } from './field.js';
import { numbered, requireGroup, requireMembers } from './group.js';
import { readOptions } from './input.js';
import { evaluate, interpolator, randomPolynomial } from './polynomial.js';

export interface Share {
  readonly member: number;
  readonly threshold: number;
  readonly value: bigint;
}

/** Shamir's scheme (1979). Any `threshold` shares say nothing of the secret, and one more gives it. */
export function splitSecret(
  secret: bigint,
  options: FieldOptions & {
    readonly members: number | readonly number[];
    readonly threshold: number;
  },
): Share[] {
  options = readOptions(options);
  const [field, members, { threshold }] = [new Field(options), numbered(options.members), options];
  requireGroup(field, { members, threshold });
  const polynomial = randomPolynomial(field, threshold, field.require(secret, 'secret'));
  return members.map((member) => ({
    member,
    threshold,
    value: evaluate(field, polynomial, member),
  }));
}

/** With just enough shares, a wrong one gives a wrong secret in silence. With more, it is an error. */
export function combineShares(
  shares: readonly Share[],
  options: Pick<FieldOptions, 'prime'> = {},
): bigint {
  options = readOptions(options);
  const [field, members] = [new Field(options), shares.map(({ member }) => member)];
  const { threshold = 0 } = shares[0] ?? {};
  requireMembers(field, members);
  if (
    !Number.isInteger(threshold) ||
    threshold < 0 ||
    shares.some((share) => share.threshold !== threshold)
  ) {
    throw new InputError('must all have the same whole threshold', { item: 'shares' });
  }
  return interpolator(
    field,
    members,
    threshold,
  )(shares.map(({ member, value }) => field.require(value, `share of member ${member}`)))[0];
}
