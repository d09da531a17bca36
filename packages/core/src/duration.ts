import { InputError, quote } from './input-error.js';

const UNIT_MS = { ms: 1, s: 1000, min: 60_000, h: 3_600_000, d: 86_400_000 };
const DURATION = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(ms|s|min|h|d)?$/;

/**
 * The milliseconds in a duration such as `250ms`, `30s`, `15min`, `2h` or `1d`. A bare number is
 * seconds. Anything else throws, naming `item`.
 */
export function parseDuration(text: string, item?: string): number {
  const match = DURATION.exec(String(text).trim().toLowerCase());
  const unit = (match?.[2] ?? 's') as keyof typeof UNIT_MS;
  // In binary, 1.1 * 1000 is not quite 1100.
  const ms = Number((Number(match?.[1]) * UNIT_MS[unit]).toPrecision(15));
  if (Number.isFinite(ms)) return ms;
  const reason = `must be a number and ms, s, min, h or d, such as 15min; found ${quote(String(text))}`;
  throw new InputError(reason, { item });
}
