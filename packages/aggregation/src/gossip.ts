import { createRandom, InputError, requireNumber, type Random } from '@motewise/core';

/** A weighted value, kept as value × weight beside the weight: a weight of 0 then divides nothing. */
export interface Mass {
  readonly sum: number;
  readonly weight: number;
}

export interface GossipOptions {
  readonly id: string;
  /** What the sensor reads. A node without a value passes gossip on, and does not count in the average. */
  readonly value?: number;
  /** Nodes with different ids draw different numbers from one seed. */
  readonly seed?: number;
}

export const NOTHING: Mass = { sum: 0, weight: 0 };

/** Sums of such values stay finite over any number of steps. */
const VALUE_RANGE = { min: -1e100, max: 1e100 };
const MASS_RANGE = { min: -1e200, max: 1e200 };

export function massOf(value: number | undefined): Mass {
  return value === undefined
    ? NOTHING
    : { sum: requireNumber(value, 'value', VALUE_RANGE), weight: 1 };
}

export function requireMass({ sum, weight }: Mass): Mass {
  return {
    sum: requireNumber(sum, 'message sum', MASS_RANGE),
    weight: requireNumber(weight, 'message weight', MASS_RANGE),
  };
}

/** A node's own stream of random numbers, by the FNV-1a hash of its id. */
export function randomOf({ id, seed }: GossipOptions): Random {
  if (typeof id !== 'string' || id === '') throw new InputError('must be text', { item: 'id' });
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return createRandom(seed, hash);
}
