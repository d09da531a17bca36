import { InputError, quote } from '@motewise/core';
import {
  deal,
  sharedPoints,
  sumOfHoldings,
  type Holding,
  type Protocol,
  type Setting,
} from './dealing.js';
import type { Group } from './group.js';
import { basisFor, interpolator } from './polynomial.js';

/** Two elements of secrets, each by name and place, to multiply. */
export type Product = readonly [name: string, at: number, otherName: string, otherAt: number];

/** A secret is a named list of numbers. */
export type Instruction =
  /** The dealer need not be a member. */
  | { readonly kind: 'input'; readonly name: string; readonly dealer: number }
  | { readonly kind: 'add'; readonly into: string; readonly names: readonly string[] }
  /** Each element of each result is a sum of products. */
  | {
      readonly kind: 'multiply';
      readonly results: readonly {
        readonly into: string;
        readonly sums: readonly (readonly Product[])[];
      }[];
    }
  /** Makes all earlier shares useless. It can raise the threshold, and `reshare` can also lower it. */
  | { readonly kind: 'refresh' | 'reshare'; readonly names: readonly string[] }
  | { readonly kind: 'admit'; readonly name: string; readonly newcomers: readonly number[] }
  | { readonly kind: 'reveal'; readonly name: string; readonly to: number };

/** Everyone who takes part is given the same one. Its `id` is higher than that of any before it. */
export type Operation = Instruction & Group & { readonly id: number };

/** What an operation leaves at a member. */
export interface Outcome {
  readonly stored?: readonly (readonly [string, readonly Holding[]])[];
  readonly revealed?: bigint[];
}

export type Secrets = (name: string) => readonly Holding[];

/**
 * Each member deals its own value again, and Lagrange's weights add the dealings up to a sharing of the
 * value at 0 (Gennaro, Rabin and Rabin, 1998). That lowers any degree that the members could interpolate.
 */
function* reduceDegree(setting: Setting, values: readonly bigint[]): Protocol<Holding[]> {
  const { field, members } = setting;
  const weights = basisFor(field, members).map(([atZero]) => atZero);
  const dealt = yield* deal(setting, members, values, values.length);
  return values.map((_, at) =>
    sumOfHoldings(
      field,
      dealt.map((holdings) => holdings[at]),
      weights,
    ),
  );
}

function* refresh(setting: Setting, old: readonly Holding[]): Protocol<Holding[]> {
  const zeros = yield* deal(
    setting,
    setting.members,
    old.map(() => 0n),
    old.length,
  );
  return old.map((holding, at) =>
    sumOfHoldings(setting.field, [holding, ...zeros.map((holdings) => holdings[at])]),
  );
}

/** Every member tells a newcomer their two shared points, from which it draws its own polynomials. */
function* admit(
  { field, self, members, threshold }: Setting,
  newcomers: readonly number[],
  held?: readonly Holding[],
): Protocol<Holding[] | undefined> {
  const points = yield {
    to: held ? newcomers : [],
    valuesFor: (member) => sharedPoints(field, held ?? [], member),
    from: newcomers.includes(self) ? members : [],
  };
  if (held) return undefined;
  const through = interpolator(field, members, threshold);
  const lineAt = (place: number): readonly bigint[] =>
    through(points.map((values) => values[place]));
  return Array.from({ length: points[0].length >> 1 }, (_, at) => ({
    column: lineAt(2 * at),
    row: lineAt(2 * at + 1),
  }));
}

function under(names: readonly string[], lengths: readonly number[], holdings: Holding[]): Outcome {
  return { stored: names.map((name, at) => [name, holdings.splice(0, lengths[at])]) };
}

export function* perform(
  operation: Operation,
  setting: Setting,
  secrets: Secrets,
  input?: readonly bigint[],
): Protocol<Outcome> {
  const { field, self, members, threshold } = setting;
  const isMember = members.includes(self);
  const shareAt = (name: string, at: number): bigint => {
    const holding = secrets(name)[at] as Holding | undefined;
    if (holding) return holding.row[0];
    throw new InputError(`has no element ${at}`, { item: `secret ${quote(name)}` });
  };
  switch (operation.kind) {
    case 'input': {
      const [holdings] = yield* deal(
        setting,
        [operation.dealer],
        self === operation.dealer ? (input ?? []) : undefined,
      );
      return isMember ? { stored: [[operation.name, holdings]] } : {};
    }
    case 'add': {
      const terms = operation.names.map(secrets);
      if (terms.some(({ length }) => length !== terms[0].length))
        throw new InputError('differ in length', { item: 'secrets' });
      return {
        stored: [
          [
            operation.into,
            terms[0].map((_, at) =>
              sumOfHoldings(
                field,
                terms.map((term) => term[at]),
              ),
            ),
          ],
        ],
      };
    }
    case 'multiply': {
      const sums = operation.results.flatMap((result) => result.sums);
      const values = sums.map(
        (products) =>
          products.reduce((sum, [a, i, b, j]) => sum + shareAt(a, i) * shareAt(b, j), 0n) %
          field.prime,
      );
      return under(
        operation.results.map(({ into }) => into),
        operation.results.map((result) => result.sums.length),
        yield* reduceDegree(setting, values),
      );
    }
    case 'refresh':
    case 'reshare': {
      const old = operation.names.flatMap(secrets);
      const degree = Math.max(
        0,
        ...operation.names.map((name) => (secrets(name)[0]?.row.length ?? 1) - 1),
      );
      if (degree >= (operation.kind === 'refresh' ? threshold + 1 : members.length)) {
        throw new InputError(`cannot be used on secrets of threshold ${degree} here`, {
          item: operation.kind,
        });
      }
      const renewed = yield* operation.kind === 'refresh'
        ? refresh(setting, old)
        : reduceDegree(
            setting,
            old.map(({ row }) => row[0]),
          );
      return under(
        operation.names,
        operation.names.map((name) => secrets(name).length),
        renewed,
      );
    }
    case 'admit': {
      const holdings = yield* admit(
        setting,
        operation.newcomers,
        isMember ? secrets(operation.name) : undefined,
      );
      return holdings ? { stored: [[operation.name, holdings]] } : {};
    }
    case 'reveal': {
      const own = isMember ? secrets(operation.name).map(({ row }) => row[0]) : [];
      const shares = yield {
        to: isMember ? [operation.to] : [],
        valuesFor: () => own,
        from: self === operation.to ? members : [],
      };
      const through = interpolator(field, members, threshold);
      return {
        revealed: shares[0]?.map((_, at) => through(shares.map((values) => values[at]))[0]),
      };
    }
  }
}
