import { InputError, quote } from './input-error.js';

export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
  readonly integer?: boolean;
}

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Returns `value` if it is a finite number in the range; otherwise throws, naming `item`. */
export function requireNumber(value: unknown, item: string, range: NumberRange = {}): number {
  const { min = -Infinity, max = Infinity, above = -Infinity, integer = false } = range;
  if (typeof value === 'number' && (integer ? Number.isInteger(value) : Number.isFinite(value))) {
    if (value >= min && value <= max && value > above) return value;
  }
  const bounds = [
    above > -Infinity && `above ${above}`,
    min > -Infinity && `at least ${min}`,
    max < Infinity && `at most ${max}`,
  ].filter(Boolean);
  const wanted = [integer ? 'a whole number' : 'a finite number', ...bounds].join(', ');
  throw new InputError(`must be ${wanted}; found ${describe(value)}`, { item });
}
