import { InputError } from '@motewise/core';

declare const crypto: { getRandomValues(bytes: Uint8Array): Uint8Array };

const MERSENNE_127 = 2n ** 127n - 1n;
const MAX_PRIME_BITS = 4096;
/** Miller and Rabin's test with these is exact below 10²⁴, and catches a mistyped prime above. */
const WITNESSES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];
const POOL_BYTES = 4096;

export interface FieldOptions {
  /** Secrets are whole numbers below it. Default 2¹²⁷ − 1. */
  readonly prime?: bigint;
  /** Fills its argument with random bytes. Default: Web Crypto. A seeded source keeps nothing secret. */
  readonly fillRandom?: (bytes: Uint8Array) => void;
}

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = (base * base) % modulus)
    if (exponent & 1n) result = (result * base) % modulus;
  return result;
}

function isPrime(number: bigint): boolean {
  if (number < 2n || WITNESSES.some((witness) => number % witness === 0n))
    return WITNESSES.includes(number);
  const twos = (number - 1n) & (1n - number);
  return WITNESSES.every((witness) => {
    let value = power(witness, (number - 1n) / twos, number);
    if (value === 1n) return true;
    for (let factor = 1n; factor < twos && value !== number - 1n; factor *= 2n)
      value = (value * value) % number;
    return value === number - 1n;
  });
}

/** The whole numbers modulo a prime. */
export class Field {
  readonly prime: bigint;
  private readonly fillRandom: (bytes: Uint8Array) => void;
  private readonly pool = new Uint8Array(POOL_BYTES);
  private used = POOL_BYTES;

  constructor({
    prime = MERSENNE_127,
    fillRandom = (bytes) => void crypto.getRandomValues(bytes),
  }: FieldOptions = {}) {
    if (
      prime !== MERSENNE_127 &&
      (typeof prime !== 'bigint' || prime >> BigInt(MAX_PRIME_BITS) > 0n || !isPrime(prime))
    ) {
      throw new InputError(`must be a bigint that is prime, of at most ${MAX_PRIME_BITS} bits`, {
        item: 'prime',
      });
    }
    [this.prime, this.fillRandom] = [prime, fillRandom];
  }

  /** The error does not show the value, which may be a secret. */
  require(value: bigint, item: string): bigint {
    if (typeof value === 'bigint' && value >= 0n && value < this.prime) return value;
    throw new InputError('must be a bigint from 0 to below the prime', { item });
  }

  reduce(value: bigint): bigint {
    const rest = value % this.prime;
    return rest < 0n ? rest + this.prime : rest;
  }

  inverse(value: bigint): bigint {
    let [rest, nextRest, factor, nextFactor] = [this.prime, this.reduce(value), 0n, 1n];
    while (nextRest !== 0n) {
      const quotient = rest / nextRest;
      [rest, nextRest, factor, nextFactor] = [
        nextRest,
        rest - quotient * nextRest,
        nextFactor,
        factor - quotient * nextFactor,
      ];
    }
    return this.reduce(factor);
  }

  /** Uniform below `bound`: a draw that is too large is thrown away, since folding it would favor small values. */
  random(bound = this.prime): bigint {
    const bits = (bound - 1n).toString(2).length;
    for (;;) {
      let value = 0n;
      for (let taken = 0; taken < bits; taken += 8) value = (value << 8n) | BigInt(this.nextByte());
      value = BigInt.asUintN(bits, value);
      if (value < bound) return value;
    }
  }

  private nextByte(): number {
    if (this.used === POOL_BYTES) {
      this.fillRandom(this.pool);
      this.used = 0;
    }
    const byte = this.pool[this.used];
    // What is left in memory must not give away the polynomials of the past.
    this.pool[this.used++] = 0;
    return byte;
  }
}
