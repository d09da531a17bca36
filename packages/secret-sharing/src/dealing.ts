import { InputError } from '@motewise/core';
import type { Field } from './field.js';
import type { Group } from './group.js';
import { evaluate, randomPolynomial, weightedSum, type Polynomial } from './polynomial.js';

/** Member i's part of a secret f(0, 0): f(i, ·) and f(·, i). Its Shamir share is f(i, 0). */
export interface Holding {
  readonly row: Polynomial;
  readonly column: Polynomial;
}

/** One round: what to send to whom, and whose messages to wait for. */
export interface Round {
  readonly to: readonly number[];
  readonly valuesFor: (member: number) => bigint[];
  readonly from: readonly number[];
}

/** A member's side of a protocol. Each round resumes with the awaited values, in the order of `from`. */
export type Protocol<Result> = Generator<Round, Result, (readonly bigint[])[]>;

export interface Setting extends Group {
  readonly field: Field;
  readonly self: number;
}

export function inPieces<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}

export function sumOfHoldings(
  field: Field,
  holdings: readonly Holding[],
  weights?: readonly bigint[],
): Holding {
  const [row, column] = (['row', 'column'] as const).map((side) =>
    weightedSum(
      field,
      holdings.map((holding) => holding[side]),
      weights,
    ),
  );
  return { row, column };
}

/** Where a member's polynomials meet another's: f(self, other), then f(other, self). */
export function sharedPoints(field: Field, holdings: readonly Holding[], other: number): bigint[] {
  return holdings.flatMap(({ row, column }) => [
    evaluate(field, row, other),
    evaluate(field, column, other),
  ]);
}

/** Whether another member holds the same at the shared points, as `sharedPoints` gave them there. */
function agrees(own: readonly bigint[], theirs: readonly bigint[]): boolean {
  return own.length === theirs.length && own.every((value, at) => value === theirs[at ^ 1]);
}

/**
 * Verifiable sharing with a polynomial in two variables for each secret. The members compare their shared
 * points, and tell each other the outcome, so all of them stop if a dealer's shares do not fit together.
 * Returns the holdings by dealer and secret; none to a dealer that is no member.
 */
export function* deal(
  setting: Setting,
  dealers: readonly number[],
  secrets: readonly bigint[] | undefined,
  count?: number,
): Protocol<Holding[][]> {
  const { field, self, members, threshold } = setting;
  const isMember = members.includes(self);
  // Element [a][b] is the coefficient of x^a y^b.
  const surfaces = (secrets ?? []).map((secret) =>
    Array.from({ length: threshold + 1 }, (_, power) =>
      randomPolynomial(field, threshold, power === 0 ? secret : undefined),
    ),
  );
  const partOf = (member: number): bigint[] =>
    surfaces.flatMap((surface) => [
      ...surface.map((_, power) =>
        evaluate(
          field,
          surface.map((line) => line[power]),
          member,
        ),
      ),
      ...surface.map((line) => evaluate(field, line, member)),
    ]);
  const parts = yield {
    to: secrets ? members : [],
    valuesFor: partOf,
    from: isMember ? dealers : [],
  };
  if (!isMember) return [];

  const size = 2 * (threshold + 1);
  const isWhole = parts.every(
    ({ length }) => length === size * (count ?? Math.floor(length / size)),
  );
  const dealt = parts.map((part) =>
    inPieces(part, size).map((both) => ({
      row: both.slice(0, size / 2),
      column: both.slice(size / 2),
    })),
  );
  const pointsFor = (member: number): bigint[] => sharedPoints(field, dealt.flat(), member);
  const points = yield { to: members, valuesFor: pointsFor, from: members };
  const fits = isWhole && members.every((member, at) => agrees(pointsFor(member), points[at]));
  const verdicts = yield { to: members, valuesFor: () => [BigInt(fits)], from: members };
  const doubters = members.filter((_, at) => verdicts[at][0] !== 1n);
  if (doubters.length === 0) return dealt;
  throw new InputError(
    `do not fit together, say members ${doubters.join(', ')}; nothing was changed`,
    { item: 'shares' },
  );
}
