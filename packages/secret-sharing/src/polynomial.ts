import { InputError } from '@motewise/core';
import type { Field } from './field.js';

/** Coefficients, the constant first. */
export type Polynomial = readonly bigint[];

export function evaluate(field: Field, polynomial: Polynomial, at: number): bigint {
  const x = BigInt(at);
  return polynomial.reduceRight((sum, coefficient) => sum * x + coefficient, 0n) % field.prime;
}

export function randomPolynomial(
  field: Field,
  degree: number,
  constant = field.random(),
): Polynomial {
  return [constant, ...Array.from({ length: degree }, () => field.random())];
}

/** The sum of polynomials, each times its weight, by default 1. */
export function weightedSum(
  field: Field,
  polynomials: readonly Polynomial[],
  weights?: readonly bigint[],
): Polynomial {
  const length = Math.max(...polynomials.map((each) => each.length));
  return Array.from({ length }, (_, power) =>
    field.reduce(
      polynomials.reduce((sum, each, at) => sum + (each[power] ?? 0n) * (weights?.[at] ?? 1n), 0n),
    ),
  );
}

/** Lagrange's: each is 1 at its own point and 0 at the others. */
export function basisFor(field: Field, points: readonly number[]): Polynomial[] {
  let product = [1n];
  for (const point of points)
    product = [...product, 0n].map((term, power) =>
      field.reduce((product[power - 1] ?? 0n) - term * BigInt(point)),
    );
  return points.map((point) => {
    const quotient = product.slice(1);
    for (let power = quotient.length - 2; power >= 0; power--)
      quotient[power] = (quotient[power] + quotient[power + 1] * BigInt(point)) % field.prime;
    return weightedSum(field, [quotient], [field.inverse(evaluate(field, quotient, point))]);
  });
}

/** Makes the function that finds the polynomial through values at these points. Points to spare must agree with it. */
export function interpolator(
  field: Field,
  points: readonly number[],
  degree: number,
): (values: readonly bigint[]) => Polynomial {
  if (points.length <= degree) {
    throw new InputError(
      `too few: a threshold of ${degree} takes ${degree + 1}; found ${points.length}`,
      { item: 'shares' },
    );
  }
  const basis = basisFor(field, points.slice(0, degree + 1));
  return (values) => {
    const polynomial = weightedSum(field, basis, values);
    if (points.every((point, at) => evaluate(field, polynomial, point) === values[at]))
      return polynomial;
    throw new InputError('do not agree: one is damaged, out of date, or of another secret', {
      item: 'shares',
    });
  };
}
