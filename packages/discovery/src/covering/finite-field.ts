import { leastFactor } from '../primes.js';

/** Arithmetic on the numbers from 0 up to `order`. */
export interface Arithmetic {
  readonly order: number;
  add(a: number, b: number): number;
  multiply(a: number, b: number): number;
}

export function isPrimePower(order: number): boolean {
  const prime = leastFactor(order);
  return prime ** Math.round(Math.log(order) / Math.log(prime)) === order;
}

export function modular(order: number): Arithmetic {
  return { order, add: (a, b) => (a + b) % order, multiply: (a, b) => (a * b) % order };
}

/** The field of a prime power's order. An element's digits are a polynomial's coefficients. */
export function finiteField(order: number): Arithmetic {
  const prime = leastFactor(order);
  if (prime === order) return modular(order);

  function add(a: number, b: number): number {
    let sum = 0;
    for (let place = 1; place < order; place *= prime) {
      sum += ((Math.floor(a / place) + Math.floor(b / place)) % prime) * place;
    }
    return sum;
  }

  /** The powers of x, where the power that overflows the digits equals `remainder`. */
  function powersOfX(remainder: number): number[] {
    const powers = [1];
    while (powers.length < order) {
      const shifted = powers[powers.length - 1] * prime;
      let next = shifted % order;
      for (let carry = Math.floor(shifted / order); carry > 0; carry--) next = add(next, remainder);
      powers.push(next);
    }
    return powers;
  }

  // Every order has a remainder under which x runs through all elements but 0.
  let powers = [1];
  for (let remainder = 1; powers.indexOf(1, 1) !== order - 1; remainder++)
    powers = powersOfX(remainder);
  const logarithms = Array.from({ length: order }, (_, element) => powers.indexOf(element));
  const multiply = (a: number, b: number): number =>
    a === 0 || b === 0 ? 0 : powers[(logarithms[a] + logarithms[b]) % (order - 1)];
  return { order, add, multiply };
}
