/** The least factor above 1 of a whole number from 2 up. */
export function leastFactor(value: number): number {
  if (value % 2 === 0) return 2;
  for (let factor = 3; factor * factor <= value; factor += 2) {
    // Dividing is several times as fast as `%` on numbers past 32 bits.
    if (Math.floor(value / factor) * factor === value) return factor;
  }
  return value;
}

export function isPrime(value: number): boolean {
  return value > 1 && leastFactor(value) === value;
}

export function primesAbove(floor: number, count: number): number[] {
  const primes: number[] = [];
  for (let value = floor + 1; primes.length < count; value++)
    if (isPrime(value)) primes.push(value);
  return primes;
}

export function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}
