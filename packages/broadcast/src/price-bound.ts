/** A two-hop neighbor still to be reached. */
export interface Item {
  /** The sets that may still cover it. */
  readonly sets: readonly number[];
  price: number;
}

export interface PriceBound {
  /** No cover of the items has fewer sets. */
  readonly bound: number;
  /** What choosing each set adds to the bound, where it is positive. */
  readonly surcharge: Float64Array;
  readonly steps: number;
}

/**
 * The Lagrangian bound of set cover. Put a price on each item: a cover needs at least the sum of
 * the prices, less whatever any set's items cost above 1. Subgradient steps move the prices, in
 * place, until the bound passes `target - 1` or the iterations are used up.
 */
export function priceBound(
  items: readonly Item[],
  setCount: number,
  target: number,
  iterations: number,
): PriceBound {
  const surcharge = new Float64Array(setCount);
  const slopes = items.map(() => 0);
  const entries = items.reduce((sum, item) => sum + item.sets.length, 0);
  for (let done = 1; ; done++) {
    let bound = 0;
    surcharge.fill(1);
    for (const { sets, price } of items) {
      bound += price;
      for (let at = 0; at < sets.length; at++) surcharge[sets[at]] -= price;
    }
    for (let set = 0; set < setCount; set++) bound += Math.min(0, surcharge[set]);
    if (done === iterations || roundUp(bound) >= target) {
      return { bound, surcharge, steps: 500 + done * (4 * entries + 2 * setCount) };
    }

    let squaredLength = 0;
    for (let index = 0; index < items.length; index++) {
      const { sets, price } = items[index];
      let slope = 1;
      for (let at = 0; at < sets.length; at++) if (surcharge[sets[at]] < 0) slope--;
      slopes[index] = price > 0 || slope > 0 ? slope : 0;
      squaredLength += slopes[index] ** 2;
    }
    const step = ((1 - done / iterations) * (target - 0.5 - bound)) / Math.max(1, squaredLength);
    for (let index = 0; index < items.length; index++) {
      items[index].price = Math.max(0, items[index].price + step * slopes[index]);
    }
  }
}

/** The whole number that a bound proves, allowing for rounding in its sums. */
export function roundUp(bound: number): number {
  return Math.ceil(bound - 1e-7);
}
