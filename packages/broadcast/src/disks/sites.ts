import { InputError, quote, requireNumber } from '@motewise/core';
import { indexIds } from '@motewise/graph';
import type { Spot } from './unit-plane.js';

/** A named position in the plane, in meters. */
export interface Site extends Spot {
  readonly id: string;
}

const MAX_SITES = 2_000_000;

export function requireSites(sites: readonly Site[], kind: string): void {
  requireNumber(sites.length, `number of ${kind}s`, { max: MAX_SITES });
  indexIds(sites.map(({ id }) => id));
  for (const { id, x, y } of sites) {
    if (Number.isFinite(x) && Number.isFinite(y)) continue;
    requireNumber(x, `x of ${kind} ${quote(id)}`);
    requireNumber(y, `y of ${kind} ${quote(id)}`);
  }
}

export function uncoverableError({ id }: Site, by: string): InputError {
  return new InputError(`is out of range of every ${by}`, { item: `point ${quote(id)}` });
}
