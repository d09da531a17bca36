import { InputError, requireNumber } from '@motewise/core';

/** One transmission to k receivers costs `1 + scale · k^exponent`, or what a function of k says. */
export type CastCost =
  { readonly scale: number; readonly exponent: number } | ((receivers: number) => number);

/** The cheapest way for one node to serve each number of receivers, up to some most. */
export interface CastCosts {
  readonly total: Float64Array;
  /** The size of one of the transmissions; the rest serve the remainder in their cheapest way. */
  readonly firstCast: Int32Array;
}

/** A cost function takes quadratic time. */
const MAX_TABULATED = 30_000;
const MAX_RECEIVERS = 10_000_000;
const MAX_COST = 1e15;

export function costOfOneCast(cost: CastCost): (receivers: number) => number {
  if (typeof cost === 'function') {
    return (receivers) =>
      requireNumber(cost(receivers), `cost(${receivers})`, { min: 0, max: MAX_COST });
  }
  if (typeof cost !== 'object' || cost === null) {
    throw new InputError('must be a function, or have a scale and an exponent', { item: 'cost' });
  }
  const scale = requireNumber(cost.scale, 'scale', { min: 0, max: MAX_COST });
  const exponent = requireNumber(cost.exponent, 'exponent', { min: 0, max: 30 });
  return (receivers) => 1 + scale * receivers ** exponent;
}

/**
 * M(d) of Bar-Noy, Basu, Johnson and Ramanathan, by their equation 8. A power law needs only a few of
 * its terms: it is best served in groups of nearly equal size, about as many as the ideal size gives.
 */
export function castCosts(cost: CastCost, most: number): CastCosts {
  const single = costOfOneCast(cost);
  requireNumber(most, 'receivers', {
    integer: true,
    min: 0,
    max: typeof cost === 'function' ? MAX_TABULATED : MAX_RECEIVERS,
  });
  const singles = Float64Array.from({ length: most + 1 }, (_, size) =>
    size === 0 ? 0 : single(size),
  );
  const total = singles.slice();
  const firstCast = Int32Array.from(singles.keys());
  for (let count = 2; count <= most; count++) {
    const consider = (size: number): void => {
      const split = singles[size] + total[count - size];
      if (split >= total[count]) return;
      total[count] = split;
      firstCast[count] = size;
    };
    if (typeof cost === 'function') {
      for (let size = 1; size < count; size++) consider(size);
    } else if (cost.exponent > 1) {
      const ideal = (cost.scale * (cost.exponent - 1)) ** (-1 / cost.exponent);
      const groups = Math.min(count, Math.max(1, Math.floor(count / ideal)));
      consider(Math.ceil(count / groups));
      consider(Math.ceil(count / (groups + 1)));
    }
  }
  return { total, firstCast };
}

export function castSizes({ firstCast }: CastCosts, receivers: number): number[] {
  const sizes: number[] = [];
  for (let left = receivers; left > 0; left -= firstCast[left]) sizes.push(firstCast[left]);
  return sizes;
}

/** The least that one node pays to serve so many receivers, and the sizes of its transmissions. */
export function splitReceivers(
  receivers: number,
  cost: CastCost,
): { cost: number; sizes: number[] } {
  const costs = castCosts(cost, receivers);
  return { cost: costs.total[receivers], sizes: castSizes(costs, receivers) };
}
