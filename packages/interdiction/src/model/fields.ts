import { InputError, quote, requireNumber } from '@motewise/core';

/** Three times 0.333 passes; the probabilities are then scaled to sum to 1. */
const SUM_TOLERANCE = 0.0015;
/** Keeps every sum of costs or weights finite. */
const MAX_AMOUNT = 1e15;

export function entriesOf(value: unknown, item: string): [string, unknown][] {
  if (typeof value === 'object' && value !== null && !Array.isArray(value))
    return Object.entries(value);
  throw new InputError('must be an object', { item });
}

/** A misspelled field would otherwise change the answer in silence. */
export function requireFields(value: unknown, known: readonly string[], item: string): void {
  const unknown = entriesOf(value, item).find(
    ([field, held]) => held !== undefined && !known.includes(field),
  );
  if (unknown)
    throw new InputError(`has the field ${quote(unknown[0])}; it takes ${known.join(', ')}`, {
      item,
    });
}

export function requireList(value: unknown, item: string): void {
  if (!Array.isArray(value)) throw new InputError('must be a list', { item });
}

export function requireId(value: unknown, item: string): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new InputError('must be an id', { item });
}

export function requireAmount(value: unknown, item: string): number {
  return requireNumber(value, item, { min: 0, max: MAX_AMOUNT });
}

/** The outcomes that can happen. */
export function readDistribution(
  value: unknown,
  item: string,
): [id: string, probability: number][] {
  const entries = entriesOf(value, item).map(([id, probability]): [string, number] => [
    id,
    requireNumber(probability, `${item}: ${quote(id)}`, { min: 0, max: 1 }),
  ]);
  const sum = entries.reduce((total, [, probability]) => total + probability, 0);
  if (Math.abs(sum - 1) > SUM_TOLERANCE) {
    throw new InputError(
      `is not stochastic: the probabilities sum to ${Number(sum.toPrecision(6))}, not 1`,
      { item },
    );
  }
  return entries
    .filter(([, probability]) => probability > 0)
    .map(([id, probability]) => [id, probability / sum]);
}
